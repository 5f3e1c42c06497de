// The page makes its elements here, from text nodes only, so a user's text is never read as markup.

/** The element of index.html that a selector names. */
export function find<Kind extends HTMLElement = HTMLElement>(selector: string): Kind {
    const found = document.querySelector<Kind>(selector)
    if (!found) throw new Error(`the page has no ${selector}`)
    return found
}

/** A new element. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    attributes: Record<string, string> = {},
    ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
    const element = document.createElement(tag)
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value)
    element.append(...children)
    return element
}

/** Sets an element's text if it differs, so that a selection stays and a screen reader is quiet. */
export function setText(element: HTMLElement, text: string): void {
    if (element.textContent !== text) element.textContent = text
}

/** A byte as two hex digits. */
export function hex(byte: number): string {
    return byte.toString(16).padStart(2, "0")
}
