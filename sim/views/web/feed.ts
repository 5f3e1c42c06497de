import { MOST_LISTED, type Slice } from "./protocol.js"

/** A list of bounded size that each reader follows at its own pace. */
export class Feed<Item> {
    private readonly ring: Item[] = []
    private total = 0

    /** `keeps` says which items stay once there are too many. */
    constructor(private readonly keeps: "first" | "last") {}

    /** Adds an item. */
    push(item: Item): void {
        if (this.keeps === "last" || this.total < MOST_LISTED)
            this.ring[this.total % MOST_LISTED] = item
        this.total++
    }

    /** What is kept of the items that came after the first `seen`. */
    since(seen: number): Slice<Item> {
        const { ring, total } = this
        const end = this.keeps === "last" ? total : ring.length
        const items: Item[] = []
        for (let at = Math.max(seen, end - MOST_LISTED); at < end; at++)
            items.push(ring[at % MOST_LISTED])
        return { items, total }
    }
}
