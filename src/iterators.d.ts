// The runtime's own declarations leave this empty, which only the TypeScript inside `devs` accepts.
interface IterableIterator<T> {
    next(): { done?: false; value: T }
}
