// The demo: a boiler's dashboard, with made-up readings.
import { sleep } from "@devicescript/core"
import { pins } from "@dsboard/pico"
import { bar, parallelBus, startLcd, tm204acc6 } from "./index.js"

const lcd = await startLcd({
    module: tm204acc6(),
    bus: parallelBus({
        rs: pins.GP2,
        e: pins.GP3,
        data: [pins.GP8, pins.GP9, pins.GP10, pins.GP11],
    }),
})

for (let seconds = 0; ; seconds++) {
    const swing = Math.abs(((seconds + 10) % 20) - 10)
    const tenths = 615 + swing * 7
    const pump = swing < 8 ? "on ↑" : "off ↓"
    await lcd.show(
        `Boiler ${Math.floor(tenths / 10)}.${tenths % 10}°C ±0.2\n` +
            `Pump ${pump}\n` +
            `Running for ${seconds} s\n` +
            bar(lcd, 0.25 + swing * 0.07, lcd.columns),
    )
    if (seconds % 5 === 0) console.log(`pump ${pump} at ${seconds} s`)
    await sleep(1000)
}
