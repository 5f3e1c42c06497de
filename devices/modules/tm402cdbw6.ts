import { romA00 } from "../roms/a00.js"
import type { Sheet } from "../sheet.js"
import type { LcdModule } from "../types.js"

/** Tianma TM402CDBW6-1: 40x2, blue-black on grey, EL backlight that needs an inverter. */
export function tm402cdbw6(): LcdModule {
    return { name: "tm402cdbw6", columns: 40, rows: 2, rom: romA00() }
}

/** The figures in the datasheet of the Tianma TM402CDBW6-1. */
export function tm402cdbw6Sheet(): Sheet {
    return {
        name: "tm402cdbw6",
        title: "Tianma TM402CDBW6-1",
        controller: "SPLC780A1",
        columns: 40,
        rows: 2,
        // The sheet names the mask SPLC780A1-01, which is known second-hand to be A00.
        rom: "A00",
        write: {
            cycleNs: 1000,
            highNs: 450,
            addressSetupNs: 60,
            addressHoldNs: 20,
            dataSetupNs: 195,
            dataHoldNs: 10,
        },
        read: {
            cycleNs: 1000,
            highNs: 450,
            addressSetupNs: 60,
            addressHoldNs: 20,
            dataDelayNs: 360,
            dataHoldNs: 5,
        },
        // The sheet gives none: these are the family's slowest.
        execution: { clearUs: 1530, homeUs: 1530, instructionUs: 39, dataUs: 43 },
        supply: {
            volts: 5,
            minVolts: 4.5,
            maxVolts: 5.5,
            inputHighVolts: 3.5,
            inputLowVolts: 1,
            lcdDriveVolts: 4.7,
        },
        backlight: {
            kind: "EL",
            forwardVolts: 110,
            forwardMa: 4.34,
            hasResistor: false,
            pinVolts: 110,
            frequencyHz: 400,
        },
        dimensions: {
            // The sheet says 0.65X0.60 and 0.70X0.65 with no axes: taken as height first.
            dot: { widthMm: 0.6, heightMm: 0.65 },
            dotPitch: { widthMm: 0.65, heightMm: 0.7 },
            // The rest is only in a drawing: these are the usual figures for a 40x2.
            characterPitch: { widthMm: 3.7, heightMm: 5.95 },
            viewingArea: { widthMm: 154, heightMm: 16.5 },
            module: { widthMm: 182, heightMm: 33.5 },
        },
        response: { onMs: 250, offMs: 250 },
        // STN, blue-black on grey. The sheet gives no colour for the foil: taken as blue-green.
        colours: { unlit: "#a4aca8", backlit: "#9fdcd6", dot: "#161f38" },
    }
}
