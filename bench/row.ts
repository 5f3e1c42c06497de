/** One figure of the benchmark. */
export interface Row {
    what: string
    value: number
    unit: string
    /** The most that it should be. */
    reach?: number
    note?: string
}
