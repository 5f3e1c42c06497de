import { romA00 } from "../roms/a00.js"
import type { Sheet } from "../sheet.js"
import type { LcdModule } from "../types.js"

/** Tianma TM204ACC6: 20x4, black on white, LED backlight. */
export function tm204acc6(): LcdModule {
    return { name: "tm204acc6", columns: 20, rows: 4, rom: romA00() }
}

/** The figures in the datasheet of the Tianma TM204ACC6. */
export function tm204acc6Sheet(): Sheet {
    return {
        name: "tm204acc6",
        title: "Tianma TM204ACC6",
        controller: "KS0066U",
        columns: 20,
        rows: 4,
        // The sheet names the mask KS0066U-00, which is known second-hand to be A00.
        rom: "A00",
        // One row, "E Pulse Width (High, Low)", limits both halves of the cycle.
        write: {
            cycleNs: 500,
            highNs: 230,
            lowNs: 230,
            addressSetupNs: 40,
            addressHoldNs: 10,
            dataSetupNs: 80,
            dataHoldNs: 10,
        },
        read: {
            cycleNs: 500,
            highNs: 230,
            lowNs: 230,
            addressSetupNs: 40,
            addressHoldNs: 10,
            dataDelayNs: 120,
            dataHoldNs: 5,
        },
        execution: { clearUs: 1530, homeUs: 1530, instructionUs: 39, dataUs: 43 },
        supply: {
            volts: 5,
            minVolts: 4.5,
            maxVolts: 5.5,
            inputHighVolts: 3.5,
            inputLowVolts: 1,
            lcdDriveVolts: 4.7,
        },
        // Pin 15 wants 4.2 V, the drop of two LEDs, and no resistor is mentioned: none is assumed.
        backlight: {
            kind: "LED",
            forwardVolts: 4.2,
            forwardMa: 180,
            hasResistor: false,
            pinVolts: 4.2,
        },
        dimensions: {
            dot: { widthMm: 0.55, heightMm: 0.55 },
            dotPitch: { widthMm: 0.6, heightMm: 0.6 },
            // The rest is only in a drawing. Taken from the TM204ABCWVBYA, which has the same dots.
            characterPitch: { widthMm: 3.55, heightMm: 5.35 },
            viewingArea: { widthMm: 76, heightMm: 25.2 },
            module: { widthMm: 98, heightMm: 60 },
        },
        response: { onMs: 250, offMs: 250 },
        // FSTN, black on white. The sheet gives no colour for the LEDs: taken as white.
        colours: { unlit: "#c3c8c0", backlit: "#eef3ea", dot: "#15171a" },
    }
}
