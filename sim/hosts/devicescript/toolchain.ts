// The compiler and the VM are published only inside the bundle of @devicescript/cli, which exports
// neither. The version is pinned, so the part of the bundle that defines them is loaded by itself.
import { readFileSync } from "node:fs"
import { createRequire } from "node:module"
import { dirname } from "node:path"
import { compileFunction } from "node:vm"

/** A board, as the compiler describes it. */
export interface BoardConfig {
    id: string
    archId: string
    $fwUrl?: string
    pins?: Record<string, unknown>
}

/** What the compiler knows before it reads a program. */
export interface BuildConfig {
    boards: Record<string, BoardConfig>
    archs: Record<string, { bareUrl?: string }>
    hwInfo: Record<string, unknown>
}

/** The compiler's map from bytecode to source. */
export interface DebugInfo {
    functions: { name: string; startpc: number; size: number }[]
}

/** The parts of @devicescript/compiler that are used here. */
export interface Compiler {
    resolveBuildConfig(local?: object): BuildConfig
    preludeFiles(config: BuildConfig): Record<string, string>
    jacdacDefaultSpecifications: { shortId: string }[]
    compileWithHost(
        entry: string,
        host: object,
    ): {
        success: boolean
        binary: Uint8Array
        dbg: DebugInfo
        settings?: Record<string, Uint8Array>
    }
    SrcMapResolver: {
        from(debug: DebugInfo): {
            resolvePc(pc: number): [number, number]
            posToString(position: number): string
        }
    }
}

/** The parts of the VM's Emscripten module that are used here. */
export interface VmModule {
    HEAPU8: Uint8Array
    dmesg: (line: string) => void
    _malloc(size: number): number
    _free(pointer: number): void
    _jd_em_init(): void
    _jd_em_process(): number
    _jd_em_frame_received(frame: number): number
    _jd_em_devs_deploy(image: number, size: number): number
}

interface Toolchain {
    compiler: () => Compiler
    createVm: () => (module: object) => unknown
    wasm: WebAssembly.Module
}

/** The file that the `devs` command runs. */
export const DEVS_BUNDLE = createRequire(import.meta.url).resolve(
    "@devicescript/cli/built/devicescript-cli.cjs",
)

let loaded: Toolchain | undefined

/** The compiler and the VM, loaded on first use. */
export function toolchain(): Toolchain {
    if (loaded) return loaded
    const bundle = readFileSync(DEVS_BUNDLE)
    const end = bundle.indexOf("\nvar require_devicescript_dap =")
    const wasmAt = bundle.indexOf("AGFzbQ", bundle.indexOf("\nvar require_devicescript_vm ="))
    if (end < 0 || wasmAt < 0) throw new Error(`${DEVS_BUNDLE} is not that of version 2.16.4`)
    const body = `${bundle.toString("utf8", 0, end).replace(/^#!.*/, "")}
        return { compiler: require_devicescript_compiler_node, createVm: require_devicescript_vm }`
    const load = compileFunction(body, ["require", "__filename", "__dirname"], {
        filename: DEVS_BUNDLE,
    })
    const wasm = bundle.toString("latin1", wasmAt, bundle.indexOf('"', wasmAt))
    loaded = {
        ...load(createRequire(DEVS_BUNDLE), DEVS_BUNDLE, dirname(DEVS_BUNDLE)),
        wasm: new WebAssembly.Module(Buffer.from(wasm, "base64")),
    }
    return loaded as Toolchain
}
