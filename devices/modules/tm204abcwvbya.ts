import { romA00 } from "../roms/a00.js"
import type { Sheet } from "../sheet.js"
import type { LcdModule } from "../types.js"

/** Tianma TM204ABCWVBYA: 20x4, blue-black on yellow-green, LED backlight. */
export function tm204abcwvbya(): LcdModule {
    return { name: "tm204abcwvbya", columns: 20, rows: 4, rom: romA00() }
}

/** The figures in the datasheet of the Tianma TM204ABCWVBYA. */
export function tm204abcwvbyaSheet(): Sheet {
    return {
        name: "tm204abcwvbya",
        title: "Tianma TM204ABCWVBYA",
        controller: "ST7066U",
        columns: 20,
        rows: 4,
        // The sheet names no mask. What can be read of its font table agrees with A00.
        rom: "A00",
        // The read table's "Data Setup Time" is tDDR, a maximum: the data delay.
        write: {
            cycleNs: 1200,
            highNs: 140,
            addressSetupNs: 0,
            addressHoldNs: 10,
            dataSetupNs: 40,
            dataHoldNs: 10,
        },
        read: {
            cycleNs: 1200,
            highNs: 140,
            addressSetupNs: 0,
            addressHoldNs: 10,
            dataDelayNs: 100,
            dataHoldNs: 10,
        },
        execution: { clearUs: 1520, homeUs: 1520, instructionUs: 37, dataUs: 37 },
        supply: {
            volts: 5,
            minVolts: 4.8,
            maxVolts: 5.2,
            inputHighVolts: 3.5,
            inputLowVolts: 0.6,
            lcdDriveVolts: 4.7,
        },
        // The sheet asks for a fixed current or 4.2 V, so the board's resistors do not suit 5 V.
        backlight: {
            kind: "LED",
            forwardVolts: 4.05,
            forwardMa: 240,
            hasResistor: false,
            pinVolts: 4.2,
        },
        dimensions: {
            dot: { widthMm: 0.55, heightMm: 0.55 },
            dotPitch: { widthMm: 0.6, heightMm: 0.6 },
            // From the active area, 70.4 x 20.8, and the character, 2.95 x 4.75.
            characterPitch: { widthMm: 3.55, heightMm: 5.35 },
            viewingArea: { widthMm: 76, heightMm: 25.2 },
            module: { widthMm: 98, heightMm: 60 },
        },
        response: { onMs: 250, offMs: 200 },
        // STN, blue-black on yellow-green, with yellow-green LEDs.
        colours: { unlit: "#8c9a45", backlit: "#b5d334", dot: "#16222e" },
    }
}
