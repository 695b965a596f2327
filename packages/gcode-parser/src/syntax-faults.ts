/** The code, message and remedy of a diagnostic. */
type Wording = readonly [code: string, message: string, remedy: string];

/** `found` is the text at fault, and `word` is that with whatever stands against it on the left. */
type Explain = (found: string, word: string) => Wording;

const quoted = (text: string): string => (text === '' ? 'the end of the line' : `"${text}"`);

function describeCharacter(character: string): string {
  if (!/\p{C}/u.test(character)) return quoted(character);
  return `the character U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** Every way in which a line can be ill-formed, by the name that the grammar gives it. */
export const SYNTAX_FAULTS = {
  'decimal-comma': (_, word) => [
    'decimal-comma',
    `${word} has a decimal comma.`,
    `Write a point: ${word.replace(',', '.')}`,
  ],
  'second-point': (_, word) => ['bad-number', `${word} has more than one decimal point.`, 'Remove the extra point.'],
  exponent: (_, word) => ['bad-number', `${word} has an exponent.`, 'Write the number out in full.'],
  'stray-number': (found) => [
    'stray-number',
    `The number ${found} has no letter before it.`,
    'Remove the blank within the number, or add its letter.',
  ],
  'missing-value': (found) => [
    'missing-value',
    `The letter ${found} has no value.`,
    'Give it a number, a variable or an expression in [ ].',
  ],
  prose: (found) => ['unknown-text', `${quoted(found)} is not G-code.`, 'Put remarks in ( ) or after a semicolon.'],
  'after-label': (found) => [
    'unknown-text',
    `${quoted(found.trim())} follows the name of a program.`,
    'Give the name a line of its own, and put a title in ( ).',
  ],
  'bare-operator': (found) => [
    'unexpected-character',
    `The operator ${found} stands outside an expression.`,
    'Put arithmetic in brackets, as in X[#A + 1].',
  ],
  'stray-string': (found) => [
    'unexpected-character',
    `Nothing here takes the text ${found}.`,
    'A message follows M00, M01, M100 or M101. Join its parts with &.',
  ],
  'unexpected-character': (found) => [
    'unexpected-character',
    `Did not expect ${describeCharacter(found)} here.`,
    found === ')' ? 'Balance the parentheses of the comment.' : 'Remove it, or put it in a comment.',
  ],
  nul: () => ['unexpected-character', 'The line holds a NUL character.', 'The file may be damaged; save it again.'],
  'unclosed-string': () => ['unclosed-string', 'The text has no closing quote.', 'End it with " on the same line.'],
  'unclosed-bracket': (found) => [
    'unclosed-bracket',
    `Expected an operator or a closing bracket, but found ${quoted(found)}.`,
    'Close each [ with ] and each { with }.',
  ],
  'missing-operand': (found) => [
    'missing-operand',
    `Expected a value, but found ${found === '' ? 'none' : quoted(found)}.`,
    'Variables start with #, and expressions are grouped with [ ], since ( ) is a comment.',
  ],
  'missing-then': (found) => [
    'missing-keyword',
    `Expected THEN, but found ${quoted(found)}.`,
    'Write IF condition THEN.',
  ],
  'missing-do': (found) => ['missing-keyword', `Expected DO, but found ${quoted(found)}.`, 'Write WHILE condition DO.'],
  'split-keyword': (found) => [
    'missing-keyword',
    `${found} is written as one word.`,
    `Write ${found.replace(/\s+/, '').toUpperCase()}.`,
  ],
  'bad-declaration': () => [
    'bad-declaration',
    'A declaration is a type and then names, with only blanks between them.',
    'Write it like REAL #X #Holes{10}, and give values on later lines.',
  ],
  'foreign-operator': (found) => [
    'foreign-syntax',
    `${found} is an operator of other controls.`,
    'The operators here are + - * / MOD & = != < <= > >= NOT AND OR.',
  ],
  'foreign-parameter': (found) => [
    'foreign-syntax',
    `${found} is a LinuxCNC named or indirect parameter.`,
    'Declare a variable, as in REAL #Depth, and use that.',
  ],
  'o-word': (found) => [
    'foreign-syntax',
    `${found} is LinuxCNC O-word flow control.`,
    'Use IF … THEN, WHILE … DO, and Oname with M98 and M99.',
  ],
  'fanuc-flow': (found) => [
    'foreign-syntax',
    `${found} is Fanuc macro flow control.`,
    'Use IF … THEN … ENDIF and WHILE … DO … ENDWHILE.',
  ],
  dollar: (found) => [
    'foreign-syntax',
    `${found} is a Grbl system command or a LinuxCNC spindle number.`,
    'Remove it. There is one spindle, and G27 homes.',
  ],
} satisfies Record<string, Explain>;
