/** Something that shows or records a run. It subscribes to a `Monitor` when it is made. */
export interface View {
    /** The run is over. */
    finish(): void | Promise<void>
}
