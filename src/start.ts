import type { Lcd, LcdOptions } from "./core/display.js"
import { Driver } from "./core/driver.js"
import { fenceHeap } from "./platform/devicescript/heap.js"

/** Initialises a panel, and leaves it blank with the backlight on. */
export async function startLcd(options: LcdOptions): Promise<Lcd> {
    fenceHeap()
    // The core is written without promises; the VM suspends the calling fiber wherever it waits.
    return new Driver(options) as unknown as Lcd
}
