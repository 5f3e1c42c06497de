import { romA00 } from "../roms/a00.js"
import type { Sheet } from "../sheet.js"
import type { LcdModule } from "../types.js"

/** Team Source TSM2004A-20-YG: 20x4, yellow-green, LED backlight. */
export function tsm2004a(): LcdModule {
    return { name: "tsm2004a", columns: 20, rows: 4, rom: romA00() }
}

/** The figures in the datasheet of the Team Source TSM2004A-20-YG. */
export function tsm2004aSheet(): Sheet {
    return {
        name: "tsm2004a",
        title: "Team Source TSM2004A-20-YG",
        controller: "ST7066-0A",
        columns: 20,
        rows: 4,
        // The mask 0A is known second-hand to be A00.
        rom: "A00",
        write: {
            cycleNs: 1000,
            highNs: 450,
            lowNs: 450,
            addressSetupNs: 140,
            addressHoldNs: 10,
            dataSetupNs: 200,
            dataHoldNs: 10,
        },
        read: {
            cycleNs: 1000,
            highNs: 450,
            lowNs: 450,
            addressSetupNs: 140,
            addressHoldNs: 10,
            dataDelayNs: 320,
            dataHoldNs: 20,
        },
        execution: { clearUs: 1530, homeUs: 1530, instructionUs: 39, dataUs: 43 },
        // The LCD drive is from the DC table. The optical table gives 5.0 V for the bare glass.
        supply: {
            volts: 5,
            minVolts: 4.5,
            maxVolts: 5.5,
            inputHighVolts: 2.2,
            inputLowVolts: 0.8,
            lcdDriveVolts: 4.2,
        },
        // Pin 15 wants 5 V and the LEDs drop 3.1 V, so the board must carry a resistor.
        backlight: {
            kind: "LED",
            forwardVolts: 3.1,
            forwardMa: 45,
            hasResistor: true,
            pinVolts: 5,
        },
        dimensions: {
            dot: { widthMm: 0.56, heightMm: 0.56 },
            dotPitch: { widthMm: 0.6, heightMm: 0.6 },
            // From the active area, 70.4 x 20.8, and the character, 2.96 x 4.76.
            characterPitch: { widthMm: 3.55, heightMm: 5.35 },
            viewingArea: { widthMm: 76, heightMm: 25.2 },
            module: { widthMm: 98, heightMm: 60 },
        },
        response: { onMs: 123, offMs: 243 },
        // Positive yellow-green STN, with LEDs that peak at 525 nm. The dots are taken as dark.
        colours: { unlit: "#879b4a", backlit: "#93d943", dot: "#14261f" },
    }
}
