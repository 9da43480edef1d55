import type { Range } from '../source.ts';

export type UnaryOperator = '-' | '!';
export type BinaryOperator =
  '^' | '*' | '/' | '%' | '+' | '-' | '<' | '<=' | '>' | '>=' | '==' | '!=' | '&&' | '||' | '|^';

/** A parsed formula. Ranges are offsets into its text. */
export type Formula = Range &
  (
    | { readonly kind: 'number'; readonly value: number }
    /** A constant, thermo keyword, per-atom value or reference, with what stands in its brackets. */
    | { readonly kind: 'name'; readonly name: string; readonly indices: readonly Formula[] }
    /**
     * Some functions take names and not formulas, as in `count(all,box)` and `is_file(in/a.txt)`. So the arguments
     * are kept as stretches of text, and whoever knows the function parses those that are formulas.
     */
    | { readonly kind: 'call'; readonly name: string; readonly args: readonly Range[] }
    | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Formula }
    | { readonly kind: 'binary'; readonly operator: BinaryOperator; readonly left: Formula; readonly right: Formula }
  );
