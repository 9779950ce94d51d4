/** The axes along which a component may vary, each with the only values that it may take. */
export const DIMENSIONS = {
  state: ["rest", "hover", "active", "disabled", "resolving"],
  emphasis: ["high", "medium", "low"],
  sentiment: ["neutral", "warning", "highlight", "new", "success", "error"],
  size: ["xs", "sm", "md", "lg", "xl"],
} as const;

export type Dimension = keyof typeof DIMENSIONS;

export const DIMENSION_NAMES = Object.keys(DIMENSIONS) as readonly Dimension[];

/** Only the size's default is a rule; the others are where a new component starts. */
export const DIMENSION_DEFAULTS: { readonly [D in Dimension]: (typeof DIMENSIONS)[D][number] } = {
  state: "rest",
  emphasis: "high",
  sentiment: "neutral",
  size: "md",
};

export function isDimension(name: string): name is Dimension {
  return Object.hasOwn(DIMENSIONS, name);
}

export function isDimensionValue(dimension: Dimension, value: string): boolean {
  return (DIMENSIONS[dimension] as readonly string[]).includes(value);
}
