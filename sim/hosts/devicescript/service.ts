import {
    JDServiceServer,
    loadServiceSpecifications,
    parseServiceSpecificationMarkdownToJSON,
    serviceSpecificationFromName,
} from "jacdac-ts"
import type { Rig } from "../../rig/rig.js"

/**
 * The time model. The hosted VM has no clock finer than a millisecond, so only these take time, and
 * all other opcodes none. docs/simulator.md sets them beside an emulated Pico's.
 */
export const MODEL = { pinCallNs: 100, spinTurnNs: 500, clockReadNs: 250 }

const SERVICE_CLASS = 0x1c4a71cd
const SPECIFICATION = `# Character LCD pins

    identifier: 0x${SERVICE_CLASS.toString(16)}
    camel: characterLcdPins
    extends: _base

The pins and the I2C bus of a simulated board, driven through large frames.
`

// The low nibble of a DeviceScript GPIOMode is its kind; the high one a level, or a pull.
const OUTPUT = 2
const HIGH = 1

/** A pin, as `JSON.stringify` in the VM gives it, becomes its number. */
function pinNumbers(_key: string, value: unknown): unknown {
    return (value as { gpio?: number } | null)?.gpio ?? value
}

/** The Jacdac service at the far end of src/platform/devicescript/link.ts. */
export class PanelService extends JDServiceServer {
    /** The large frames that it understands. */
    static readonly commands = new Set(["pin", "spin", "i2c", "dim", "glyph", "attach"])

    constructor(
        private readonly rig: Rig,
        private readonly clock: { nowNs: number },
    ) {
        loadServiceSpecifications([
            parseServiceSpecificationMarkdownToJSON(SPECIFICATION, {
                _base: serviceSpecificationFromName("_base"),
            }),
        ])
        super(SERVICE_CLASS)
    }

    /**
     * Carries out one operation, and leaves any answer in `data`. It is no event handler, since the bus
     * would swallow the exception that resets the VM.
     */
    override processLargeFrame(command: string, data: Uint8Array): void {
        const { rig, clock } = this
        if (command === "pin") {
            clock.nowNs += MODEL.pinCallNs
            const [gpio, mode] = data
            const high = mode >> 4 === HIGH
            if ((mode & 15) === OUTPUT) return rig.setPin(clock.nowNs, gpio, high)
            rig.setPin(clock.nowNs, gpio, undefined)
            data[3] = Number(rig.readPin(clock.nowNs, gpio) ?? high)
        } else if (command === "spin") {
            clock.nowNs += (data[0] | (data[1] << 8) | (data[2] << 16)) * MODEL.spinTurnNs
        } else if (command === "i2c") {
            const sent = 4 + (data[2] | (data[3] << 8))
            const [send, receive] = [data.subarray(4, sent), data.subarray(sent)]
            data[1] = Number(!rig.i2c.transact(clock, data[0], send, receive))
        } else if (command === "dim") {
            for (const { wiring, backlight } of rig.stations)
                if (wiring.backlight === undefined) backlight.duty = data[0] / 100
        } else if (command === "glyph") {
            const text = Buffer.from(data).toString()
            rig.glyphNames.learn(text.slice(32), [...Buffer.from(text.slice(0, 32), "hex")])
        } else if (command === "attach") {
            const { module, wiring } = JSON.parse(Buffer.from(data).toString(), pinNumbers)
            rig.attachRequested(clock.nowNs, module, wiring)
        }
    }
}
