// Who may talk to the page's server, and how much they may say.
import type { IncomingMessage } from "node:http"

const MOST_BODY_BYTES = 1024

/** The headers of every answer. The page may load its own files and reach its own server only. */
export const SAFE_HEADERS = {
    "Content-Security-Policy":
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; " +
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; " +
        "require-trusted-types-for 'script'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}

/** A request that is turned away, with its HTTP status. */
export class Refusal extends Error {
    constructor(
        readonly status: number,
        message: string,
    ) {
        super(message)
    }
}

/** Refuses a request from another site, and one by a foreign name that was made to point here. */
export function checkSender({ headers, socket }: IncomingMessage): void {
    const hosts = ["127.0.0.1", "localhost"].map(
        name => new URL(`http://${name}:${socket.localPort}`).host,
    )
    const host = headers.host?.toLowerCase() ?? ""
    if (!hosts.includes(host)) throw new Refusal(403, `the Host must be ${hosts.join(" or ")}`)
    const foreign = /^(cross|same)-site$/.test(headers["sec-fetch-site"] ?? "")
    const followedLink = headers["sec-fetch-dest"] === "document"
    if ((headers.origin ?? `http://${host}`) !== `http://${host}` || (foreign && !followedLink))
        throw new Refusal(403, "only the page itself may ask")
}

/** The JSON in a request. A form cannot send this type, and another site's script must ask first. */
export async function readJson(request: IncomingMessage): Promise<unknown> {
    if (!/^application\/json\s*(;|$)/i.test(request.headers["content-type"] ?? ""))
        throw new Refusal(415, "the body must be application/json")
    let body = Buffer.alloc(0)
    for await (const chunk of request.iterator({ destroyOnReturn: false })) {
        body = Buffer.concat([body, chunk])
        if (body.length > MOST_BODY_BYTES)
            throw new Refusal(413, `the body is over the limit of ${MOST_BODY_BYTES} bytes`)
    }
    try {
        return JSON.parse(body.toString())
    } catch {
        throw new Refusal(400, "the body is not JSON")
    }
}
