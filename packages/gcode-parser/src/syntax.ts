import type { Diagnostic } from './diagnostic.js';

/** A stretch of `Line.text`, from `start` up to but not including `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** `( )` or `;`. The span takes in the delimiters, and `text` leaves them out. */
export interface Comment extends Span {
  readonly text: string;
}

/** A number without an exponent. */
export interface NumberLiteral extends Span {
  readonly kind: 'number';
  /** The digits as written, so that no precision is lost. In a word it takes in the sign. */
  readonly text: string;
}

/** Text in double quotes. */
export interface StringLiteral extends Span {
  readonly kind: 'string';
  readonly value: string;
}

/** TRUE or FALSE. */
export interface BooleanLiteral extends Span {
  readonly kind: 'boolean';
  readonly value: boolean;
}

/** `#Name`, `#Name{index}`, `#Name.Property` or `#Name{index}.Property`. */
export interface VariableReference extends Span {
  readonly kind: 'variable';
  /** As written, without the `#`. */
  readonly name: string;
  readonly index?: Expression | undefined;
  readonly property?: string | undefined;
}

/** `NAME[first, second]`. */
export interface FunctionCall extends Span {
  readonly kind: 'call';
  readonly name: string;
  readonly arguments: readonly Expression[];
}

/** An expression in square brackets. */
export interface Group extends Span {
  readonly kind: 'group';
  readonly inner: Expression;
}

/** A sign, or NOT. */
export interface UnaryOperation extends Span {
  readonly kind: 'unary';
  readonly operator: '+' | '-' | 'NOT';
  readonly operand: Expression;
}

/** An operator between two values, in upper case. */
export type Operator = '*' | '/' | 'MOD' | '+' | '-' | '&' | '=' | '!=' | '<' | '<=' | '>' | '>=' | 'AND' | 'OR';

/** Operators of one precedence, applied from left to right. It is flat, so a long sum makes no deep tree. */
export interface Operation extends Span {
  readonly kind: 'operation';
  readonly first: Expression;
  readonly rest: readonly { readonly operator: Operator; readonly operand: Expression }[];
}

/** Anything that has a value. */
export type Expression =
  | NumberLiteral
  | StringLiteral
  | BooleanLiteral
  | VariableReference
  | FunctionCall
  | Group
  | UnaryOperation
  | Operation;

/** The subroutine in `M98 Pname`. */
export interface SubroutineName extends Span {
  readonly kind: 'name';
  readonly name: string;
}

/** A letter and its value, such as `X1.5` or `Z-#Depth`. */
export interface Word extends Span {
  /** In upper case. */
  readonly letter: string;
  readonly value: Expression | SubroutineName;
}

/** A line of G-code proper. */
export interface WordsStatement extends Span {
  readonly kind: 'words';
  readonly words: readonly Word[];
  /** What M00, M01, M100 or M101 shows. */
  readonly message?: Expression | undefined;
}

/** `Oname` or `:1234`: the name of the program or of a subroutine. */
export interface LabelStatement extends Span {
  readonly kind: 'label';
  readonly name: string;
}

/** `#path`: another file whose subroutines are used. */
export interface IncludeStatement extends Span {
  readonly kind: 'include';
  readonly path: string;
}

/** The type in a declaration, in upper case. */
export type VariableType = 'INTEGER' | 'REAL' | 'BOOLEAN' | 'STRING';

/** One name in a declaration, as written and without the `#`. */
export interface DeclaredVariable extends Span {
  readonly name: string;
  /** Given for an array. */
  readonly size?: number | undefined;
}

/** `GLOBAL REAL #A #B{10}`. */
export interface DeclarationStatement extends Span {
  readonly kind: 'declaration';
  readonly global: boolean;
  readonly type: VariableType;
  readonly variables: readonly DeclaredVariable[];
}

/** `#Name = value`. */
export interface AssignmentStatement extends Span {
  readonly kind: 'assignment';
  readonly target: VariableReference;
  readonly value: Expression;
}

/** `IF … THEN`, `ELSEIF … THEN` or `WHILE … DO`. */
export interface ConditionStatement extends Span {
  readonly kind: 'if' | 'elseif' | 'while';
  readonly condition: Expression;
}

/** A keyword alone on its line. */
export interface KeywordStatement extends Span {
  readonly kind: 'else' | 'endif' | 'endwhile' | 'savestate' | 'restorestate' | 'enablefo' | 'disablefo';
}

/** Nothing but blanks, comments, an N number or a `%`. */
export interface EmptyStatement extends Span {
  readonly kind: 'empty';
}

/** A line with a syntax error. */
export interface InvalidStatement extends Span {
  readonly kind: 'invalid';
  readonly diagnostic: Diagnostic;
  /** What the line began as, so that one slip need not unbalance the blocks round it. */
  readonly intended?: 'if' | 'elseif' | 'else' | 'endif' | 'while' | 'endwhile' | 'declaration' | undefined;
}

/** What a line says. */
export type Statement =
  | WordsStatement
  | LabelStatement
  | IncludeStatement
  | DeclarationStatement
  | AssignmentStatement
  | ConditionStatement
  | KeywordStatement
  | EmptyStatement
  | InvalidStatement;

/** One line, together with any that continue it after an `&`. */
export interface Line {
  /** Of its first physical line, counting from 1. */
  readonly number: number;
  /** Exactly as written, without the last line end. */
  readonly text: string;
  /** LF, CRLF or CR, or nothing at the end of the file. */
  readonly ending: string;
  /** It starts with `/`. */
  readonly optional: boolean;
  /** The leading N number. */
  readonly sequence?: Word | undefined;
  readonly statement: Statement;
  readonly comments: readonly Comment[];
}

/** A whole file. */
export interface Program {
  readonly byteOrderMark: boolean;
  readonly lines: readonly Line[];
  /** The Ctrl-Z or NUL characters after the last line. */
  readonly padding: string;
  /** Those of the invalid lines, in order. */
  readonly diagnostics: readonly Diagnostic[];
}
