import {
    JD_SERIAL_MAX_PAYLOAD_SIZE,
    type JDBus,
    Packet,
    SettingsCmd,
    SettingsCmdPack,
    SRV_SETTINGS,
} from "jacdac-ts"
import { UsageError } from "../../errors.js"

/** A board gives these to its WiFi service, and a program cannot read them. */
const NOT_STORED = ["WIFI_SSID", "WIFI_PWD"]

/** Stores the settings of a project's `.env` files in the runtime on this bus, as flashing does. */
export function sendSettings(bus: JDBus, settings: Record<string, Uint8Array> = {}): void {
    for (const [key, value] of Object.entries(settings)) {
        if (!value || NOT_STORED.includes(key)) continue
        const bytes = Buffer.byteLength(key) + 1 + value.length
        if (bytes > JD_SERIAL_MAX_PAYLOAD_SIZE)
            throw new UsageError(
                `the setting ${key} takes ${bytes} bytes with its name; ` +
                    `the limit is ${JD_SERIAL_MAX_PAYLOAD_SIZE}`,
            )
        const packet = Packet.jdpacked(SettingsCmd.Set, SettingsCmdPack.Set, [key, value])
        void packet.sendAsMultiCommandAsync(bus, SRV_SETTINGS)
    }
}
