// A role of the project's own service, a built-in server, and a role that nothing serves.
import { Button, millis, Tank, Temperature } from "@devicescript/core"
import { startButton } from "@devicescript/servers"
import { pins } from "@dsboard/pico"

const tank = new Tank()
const absent = new Temperature()
const builtIn = startButton({ name: "b", pin: pins.GP14 })
const plain = new Button("a")

builtIn.down.subscribe(async () => {
    console.log(`built-in: ${await tank.reading.read()} l, bound ${absent.isBound}`)
})
plain.down.subscribe(() => console.log(`plain at ${millis()}`))
console.log(`read ${await absent.reading.read()}`)
