// A clock that changes once a second.
import { millis, sleep } from "@devicescript/core"
import { pins } from "@dsboard/pico"
import { parallelBus, startLcd, tm204acc6 } from "devicescript-charlcd"

const lcd = await startLcd({
    module: tm204acc6(),
    bus: parallelBus({
        rs: pins.GP2,
        e: pins.GP3,
        data: [pins.GP8, pins.GP9, pins.GP10, pins.GP11],
    }),
})
const startMs = millis()
for (let seconds = 0; ; seconds++) {
    await lcd.show(`Running for\n${Math.floor(seconds / 60)} min ${seconds % 60} s`)
    await sleep(startMs + (seconds + 1) * 1000 - millis())
}
