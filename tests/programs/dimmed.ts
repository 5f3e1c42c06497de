import { startLightBulb } from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { parallelBus, pwmBacklight, startLcd, tm204acc6 } from "devicescript-charlcd"

const bulb = startLightBulb({ pin: pins.GP12, dimmable: true })
const data = [pins.GP8, pins.GP9, pins.GP10, pins.GP11]
const lcd = await startLcd({
    module: tm204acc6(),
    bus: parallelBus({ rs: pins.GP2, e: pins.GP3, data, backlight: pwmBacklight(bulb) }),
})
await lcd.setBacklight(0.25)
await lcd.show("dimmed")
