" Syntax colouring for the files of stab.
if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8

syntax iskeyword @,48-57,_,'
syntax keyword stabKeyword if then else let be in and or o forall
syntax keyword stabBoolean 0 1
syntax match stabKeyword /^type\>/
syntax match stabType /\<[BNS]\>/
syntax match stabOperator /-o\||-\|[\\λ∀⊸⊢⊗∘*!@]/
syntax match stabNumeral /#\d\+/
syntax match stabString /"[01]*"/
syntax match stabDefinition /^\h[[:alnum:]_']*\ze\s*\(:.*\)\==/
syntax match stabCommand /^:\a\+/
syntax match stabComment /--.*/ contains=@Spell

highlight default link stabKeyword Keyword
highlight default link stabBoolean Boolean
highlight default link stabType Type
highlight default link stabOperator Operator
highlight default link stabNumeral Number
highlight default link stabString String
highlight default link stabDefinition Function
highlight default link stabCommand PreProc
highlight default link stabComment Comment

let b:current_syntax = 'stab'
