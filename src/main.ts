// The demo: a boiler's dashboard, with made-up readings.
import * as ds from "@devicescript/core"
import {
    bar,
    esp32C3SuperMiniWiring,
    esp32DevKitCWiring,
    esp32S3DevKitMWiring,
    parallelBus,
    picoWiring,
    startLcd,
    tm204acc6,
} from "./index.js"

// It builds for any of these boards, and takes the pins that `charlcd wiring` prints for it.
const chip = ds._dcfgString("archId")
let wiring = picoWiring
if (chip === "esp32") wiring = esp32DevKitCWiring
if (chip === "esp32c3") wiring = esp32C3SuperMiniWiring
if (chip === "esp32s3") wiring = esp32S3DevKitMWiring

const lcd = await startLcd({ module: tm204acc6(), bus: parallelBus(wiring()) })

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
    await ds.sleep(1000)
}
