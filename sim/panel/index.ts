export { Controller } from "./controller.js"
export { romDots } from "./font.js"
export { isDdramAddress } from "./instructions.js"
export { controllerCount } from "./layout.js"
export { Panel } from "./panel.js"
export { Pin } from "./pins.js"
export { romCharacter } from "./rom-names.js"
export type {
    Glass,
    GlyphNamer,
    MidStream,
    PanelOptions,
    PanelStats,
    StreamStart,
    Transfer,
    Violation,
} from "./types.js"
