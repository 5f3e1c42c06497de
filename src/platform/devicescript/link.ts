// The board of the hosted VM, which has no GPIO and no I2C of its own. `charlcd sim` compiles this
// file in ahead of the program; a flashed image never contains it.
//
// Each operation goes to the panel service as a Jacdac large frame. Unlike a command, that is not
// throttled, queued or repeated, and the service writes its answer into the frame.
import * as ds from "@devicescript/core"
import { simulator } from "./simulator.js"

interface StandIn {
    gpio: number
    mode: number
    value: number
    setMode: (mode: number) => void
}

type Natives = {
    _twinMessage: (topic: string, data: string | Buffer) => Buffer
    _i2cTransaction: (address: number, send?: Buffer, receive?: Buffer) => number
}

/** @devsNative GPIO.prototype */
declare const gpioPrototype: StandIn

const natives = ds as unknown as Natives
const request = natives._twinMessage
const word = Buffer.alloc(4)

function setMode(this: StandIn, mode: number): void {
    word.setAt(0, "i32", this.gpio | (mode << 8))
    const reply = request("jd/1/pin", word)
    if (mode !== this.mode) this.mode = mode
    if ((mode & ds.GPIOMode.BaseModeMask) === ds.GPIOMode.Input)
        this.value = reply[reply.length - 1]
}

function i2cTransaction(address: number, send?: Buffer, receive?: Buffer): number {
    const sending = send ? send.length : 0
    const receiving = receive ? receive.length : 0
    const frame = Buffer.alloc(4 + sending + receiving)
    frame.setAt(0, "i32", address | (sending << 16))
    if (send) frame.blitAt(4, send, 0, sending)
    const reply = request("jd/1/i2c", frame)
    if (receive) receive.blitAt(0, reply, reply.length - receiving, receiving)
    return -reply[reply.length - frame.length + 1]
}

// Inside a function, since the compiler drops assignments to prototypes that it sees no use for.
function install(): void {
    gpioPrototype.setMode = setMode
    natives._i2cTransaction = i2cTransaction
    simulator.spin = turns => {
        word.setAt(0, "i32", turns)
        request("jd/1/spin", word)
    }
    simulator.define = (character, rows) => {
        request("jd/1/glyph", (rows as Buffer).toString("hex") + character)
    }
    simulator.dim = level => {
        word.setAt(0, "i32", Math.round(level * 100))
        request("jd/1/dim", word)
    }
    simulator.attach = (module, wiring) => {
        request("jd/1/attach", JSON.stringify({ module, wiring }))
    }
}
install()
