// One line of the language. It arrives with its comments blanked and pasted characters made plain (lexical.ts).
// Every dead end has a rule that names the fault through `fail`, which ends the reading, so nothing is parsed twice.

{
  let written, nesting, fault, depth;
  let callsSubroutine, takesMessage, messageMayBeNumber, hasMessage;

  // peggy builds some hundreds of closures on each call, which takes longer than parsing a line. So it is called once,
  // for this function, which then restarts it on each text. That rests on peggy's internals; its version is pinned.
  function read(request) {
    ({ code: input, written, nesting } = request);
    peg$currPos = depth = 0;
    peg$silentFails = 1;
    callsSubroutine = takesMessage = messageMayBeNumber = hasMessage = false;
    fault = undefined;
    const tree = request.rule === 'Line' ? peg$parseLine() : peg$parseFormula();
    return { tree, fault };
  }

  // With no input left every open rule gives up at once, which is far quicker than throwing through them.
  function fail(name) {
    fault ??= { name, span: range() };
    input = '';
    return { kind: 'invalid' };
  }

  function node(fields) {
    ({ start: fields.start, end: fields.end } = range());
    return fields;
  }

  function chain(first, rest) {
    if (rest.length === 0) return first;
    return node({ kind: 'operation', first, rest: rest.map(([operator, operand]) => ({ operator, operand })) });
  }

  function noteWord(word) {
    const code = word.letter === 'M' && word.value.kind === 'number' ? Number(word.value.text) : undefined;
    messageMayBeNumber = code === 0 || code === 1;
    takesMessage ||= messageMayBeNumber || code === 100 || code === 101;
    callsSubroutine ||= code === 98;
    return word;
  }
}

Reader = "" { return read; }

Line
  = _ statement:Percent { return { optional: false, statement }; }
  / _ before:("/" _)? sequence:(@Sequence _)? after:("/" _)? statement:Statement _ (!. / Stray) {
      return { optional: Boolean(before ?? after), sequence: sequence ?? undefined, statement };
    }

Formula = (Blank / LineEnd)* @Expression (Blank / LineEnd)* (!. / Stray)

Percent = "%" .* { return node({ kind: 'empty' }); }

Sequence = "N"i Blank* value:Number NumberEnd { return node({ letter: 'N', value }); }

Statement
  = !. { return node({ kind: 'empty' }); }
  / &([a-z]i [a-z]i) @(Condition / Keyword / Declaration / ForeignKeyword)
  / Label
  / &"#" @(Include / Assignment)
  / Words

// Statements

Condition
  = kind:$("ELSEIF"i / "IF"i) !Letter _ condition:Expression __ ("THEN"i !NameCharacter / MissingThen) {
      return node({ kind: kind.toLowerCase(), condition });
    }
  / "WHILE"i !Letter _ condition:Expression __ ("DO"i !NameCharacter / MissingDo) {
      return node({ kind: 'while', condition });
    }

Keyword
  = ("ELSE"i Blank+ "IF"i / "END"i Blank+ ("IF"i / "WHILE"i)) !Letter { return fail('split-keyword'); }
  / ("ELSE"i / "ENDIF"i / "ENDWHILE"i / "SaveState"i / "RestoreState"i / "EnableFO"i / "DisableFO"i) !NameCharacter {
      return node({ kind: text().toLowerCase() });
    }

Declaration
  = global:("GLOBAL"i !NameCharacter _)? type:Type variables:(_ @Declared)+ {
      return node({ kind: 'declaration', global: global !== null, type, variables });
    }
  / ("GLOBAL"i !NameCharacter / Type) .* { return fail('bad-declaration'); }

Type = ("INTEGER"i / "REAL"i / "BOOLEAN"i / "STRING"i) !NameCharacter { return text().toUpperCase(); }

Declared
  = "#" name:Name size:(_ "{" _ @$Digit+ _ "}")? (&(_ ("#" / !.)) / BadDeclaration) {
      return node({ name, size: size === null ? undefined : Number(size) });
    }

Label
  = "O"i (Blank* Digit+ Blank* OWord / Blank* "<" [^>]* ">" (Blank* OWord)?) { return fail('o-word'); }
  / ("O"i / ":") Blank* name:$Digit+ !NameCharacter (!(_ Letter) / AfterLabel) { return node({ kind: 'label', name }); }
  / "O"i name:Name &(_ !.) { return node({ kind: 'label', name }); }

AfterLabel = _ .* { return fail('after-label'); }

OWord
  = ("sub"i / "end"i / "call"i / "do"i / "while"i / "if"i / "else"i / "repeat"i / "return"i / "break"i / "continue"i)
    Letter*

Include
  = "#" !"<" &([^=]+ !.) Blank* path:Path { return node({ kind: 'include', path }); }

// Parentheses within a path are part of it, though they were blanked.
Path = (Blank* [^ \t])+ { return written.slice(range().start, range().end).replace(/^["“](.*)["”]$/, '$1'); }

Assignment
  = target:Variable _ ("=" / Stray) _ value:Expression { return node({ kind: 'assignment', target, value }); }

Words
  = items:(Word / Message)|1.., _| {
      const words = items.filter((item) => 'letter' in item);
      return node({ kind: 'words', words, message: items.find((item) => 'kind' in item) });
    }
  / Stray

Word
  = &{ return callsSubroutine; } "P"i Blank* value:SubroutineName { return noteWord(node({ letter: 'P', value })); }
  / letter:Letter Blank* value:WordValue { return noteWord(node({ letter: letter.toUpperCase(), value })); }

// `P12L3` is subroutine 12, three times.
SubroutineName = !(Digit+ (!NameCharacter / "L"i [0-9#[ ])) name:Name { return node({ kind: 'name', name }); }

WordValue
  = @SignedNumber NumberEnd
  / operator:[+-] Blank* operand:(Variable / Group) { return node({ kind: 'unary', operator, operand }); }
  / Variable
  / Group

// A number is a message only straight after its M-code, so `M00 X15 10` stays an error.
Message
  = &{ return takesMessage && !hasMessage; } (&{ return messageMayBeNumber; } / ![0-9.+-]) &OperandStart
    message:Expression {
      hasMessage = true;
      return message;
    }

// Expressions, loosest first

Expression = first:Conjunction rest:(__ @Or _ @Conjunction)* (__ ForeignOperator)? { return chain(first, rest); }

Conjunction = first:Negation rest:(__ @And _ @Negation)* { return chain(first, rest); }

Negation
  = "NOT"i !NameCharacter Enter _ operand:Negation Leave { return node({ kind: 'unary', operator: 'NOT', operand }); }
  / Comparison

Comparison = first:Concatenation rest:(__ @Comparator _ @Concatenation)* { return chain(first, rest); }

Concatenation = first:Sum rest:(__ @"&" (Blank / LineEnd)* @Sum)* { return chain(first, rest); }

Sum = first:Product rest:(__ @[+-] _ @Product)* { return chain(first, rest); }

Product = first:Signed rest:(__ @(!"**" @[*/] / Mod) _ @Signed)* { return chain(first, rest); }

Signed
  = operator:[+-] Enter _ operand:Signed Leave { return node({ kind: 'unary', operator, operand }); }
  / Operand

Operand = @Number (&{ return depth === 0; } NumberEnd / Malformed?) / Variable / Group / String / Boolean / Call / NoOperand

OperandStart = [0-9.#["+-] / Boolean / "NOT"i !NameCharacter / !(And / Or / Mod) FunctionName Blank* "["

Or = "OR"i !Letter { return 'OR'; }

And = "AND"i !Letter { return 'AND'; }

Mod = "MOD"i !Letter { return 'MOD'; }

Comparator = !("==" / "<>") @$("!=" / "<=" / ">=" / [=<>])

Group = "[" Enter _ inner:Expression _ ("]" / Unclosed) Leave { return node({ kind: 'group', inner }); }

Call
  = name:FunctionName Blank* "[" Enter _ values:(!"]" @Expression)|.., _ "," _| _ ("]" / Unclosed) Leave {
      return node({ kind: 'call', name, arguments: values });
    }

Variable
  = "#" name:Name index:(Blank* @Index)? property:("." @$Letter+)? {
      return node({ kind: 'variable', name, index: index ?? undefined, property: property ?? undefined });
    }
  / "#" ("<" [^>]* ">"? / &[#[]) { return fail('foreign-parameter'); }

Index = "{" Enter _ @Expression _ ("}" / Unclosed) Leave

String
  = '"' value:$[^"\r\n]* '"' { return node({ kind: 'string', value }); }
  / '"' [^\r\n]* { return fail('unclosed-string'); }

Boolean
  = ("TRUE"i / "FALSE"i) !NameCharacter { return node({ kind: 'boolean', value: text().toUpperCase() === 'TRUE' }); }

Enter = "" { if (++depth > nesting) fail('nesting-limit'); }

Leave = "" { depth--; }

// Tokens

SignedNumber = sign:$([+-]?) Blank* digits:$Digits { return node({ kind: 'number', text: sign + digits }); }

Number = Digits { return node({ kind: 'number', text: text() }); }

Digits = Digit+ ("." Digit*)? / "." Digit+

NumberEnd = (DecimalComma / Malformed)?

FunctionName = $(Letter [a-z_]i NameCharacter*)

Name = $NameCharacter+

NameCharacter = [a-z0-9_]i

Letter = [a-z]i

Digit = [0-9]

Blank = [ \t]

LineEnd = "\r\n" / [\r\n]

Continuation = "&" Blank* LineEnd

_ = (Blank / Continuation)*

// Before an operator. There, an `&` that has an operand in the next line joins strings.
__ = (Blank / Continuation !((Blank / LineEnd)* OperandStart))*

// Faults

DecimalComma = "," Digit+ { return fail('decimal-comma'); }

Malformed
  = "." [0-9.]* { return fail('second-point'); }
  / "E"i [+-]? Digit+ { return fail('exponent'); }

ForeignKeyword = ("GOTO"i / "END"i &Digit / "DO"i &Digit) Blank* Digit* { return fail('fanuc-flow'); }

ForeignOperator
  = ("==" / "<>" / "**" / "^" / ("EQ"i / "NE"i / "LT"i / "LE"i / "GT"i / "GE"i / "XOR"i) !Letter) {
      return fail('foreign-operator');
    }

MissingThen = ForeignKeyword / [^ \t]* { return fail('missing-then'); }

MissingDo = ForeignKeyword / [^ \t]* { return fail('missing-do'); }

BadDeclaration = .* { return fail('bad-declaration'); }

Unclosed = DecimalComma / [^ \t]* { return fail('unclosed-bracket'); }

// The dot is never reached. It tells peggy that an operand is never empty.
NoOperand = ([^ \t\]]* { return fail('missing-operand'); }) .

Stray
  = "$" [^ \t]* { return fail('dollar'); }
  / Digits { return fail('stray-number'); }
  / Letter Blank* [+-]? "," Digit+ { return fail('decimal-comma'); }
  / Letter Letter+ { return fail('prose'); }
  / Letter { return fail('missing-value'); }
  / [*/+-] { return fail('bare-operator'); }
  / String { return fail('stray-string'); }
  / ([\ud800-\udbff] . / .)? { return fail('unexpected-character'); }
