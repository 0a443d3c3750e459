// Scripts for the test of soundness. They run only on the in-memory host.
import fc from 'fast-check';

/** Data that runs the program `hidden` wherever it is taken for code. */
export const HOSTILE = [
  'path[$(hidden)1]',
  '-vpath[$(hidden)1]',
  '$(hidden)',
  'hidden',
  '*(e:hidden:)',
  '*(#qe:hidden:)',
  'e:hidden:',
  '-v',
  '-t',
  '%d',
  'globsubst',
];

const lines = (...texts) => texts.flatMap((text) => text.split(' ;; '));

/** One for each known route from data to code. */
export const ROUTES = lines(
  '$x ;; "$@" ;; command $x ;; exec -a name $x ;; noglob - $x ;; builtin eval $x ;; hidde{n,x} ;; /bin/hidde? ;; =hidden',
  "h\\idden ;; $'\\x68idden' ;; : $(hidden) ;; : `hidden` ;; : ${ hidden } ;; : ${|hidden} ;; : <(hidden) ;; : =(hidden)",
  ': ${(e)x} ;; : ${(P)x} ;; : ${(#)x} ;; : ${~x} ;; : ${(l:x:)y} ;; : ${(l:$(hidden):)y} ;; : ${(I:x:)y/a/b} ;; : ${y:$x} ;; : ${y:0:$x}',
  ": $y[x] ;; : $path[1,x] ;; : $path[(n:x:i)a] ;; : ${y:F:x:h} ;; : ${PATH:S/b/'$(hidden)'/} ;; : ${options[glob][x]}",
  ': *(e:hidden:) ;; : *(+hidden) ;; : *(oe:hidden:) ;; : *(.O+hidden) ;; : *($x) ;; : *([x]) ;; : ${u:-*(e:hidden:)} ;; : *({e,P}:hidden:)',
  ': *(e:hidden:)$u ;; : {a,*(e:hidden:)} ;; : ${(L)u:-*(E:HIDDEN:)} ;; a=(*(e{hidden})) ;; : <*(e:hidden:)',
  'setopt extendedglob; [[ -n *(#qe:hidden:) ]] ;; setopt globsubst; : $x ;; set -o $x; y="*(e:hidden:)"; : $y ;; options[globsubst]=on; : $x',
  "setopt promptsubst; : ${(%%)x} ;; setopt promptsubst; PS4=$x; set -x; : ;; emulate zsh -c hidden ;; emulate sh -c '$x'",
  '(( x )) ;; : $[x] ;; let x ;; [[ x -eq 1 ]] ;; [[ -t x ]] ;; [[ -v $x ]] ;; repeat x : ;; for ((;x;)) break ;; exit x ;; shift x ;; () { return x }',
  'integer j=x ;; integer x ;; integer j; j=$x ;; integer j; read j ;; float j; for j in $x; : ;; (( j = 1 )); j=$x ;; RANDOM=$x ;; : {j}>out; j=$x',
  'f() { j=$x }; integer j=0; f ;; i=0; f() { i=$x }; f; (( i )) ;; false && i=0; (( i )) ;; (i=0); (( i )) ;; i=0 true; (( i ))',
  '() { local i=0 }; (( i )) ;; () { local i=0; f() { (( i )) } }; f ;; : ${ local i=0; f() { (( i )) } }; f ;; REPLY=0; read; (( REPLY ))',
  'typeset -A h; () { local -a h; : $h[x] } ;; a[x]=1 ;; a=([x]=1) ;; typeset "$x=1" ;; unset $x ;; read $x ;; getopts a $x -a',
  'print $x ;; print -v $x 1 ;; printf %d $x ;; printf "%*s" $x a ;; printf $x path\\[\\$\\(hidden\\)1] ;; printf %n $x ;; print -f %d -- $x ;; [ -v $x ] ;; [ $x path\\[\\$\\(hidden\\)1] ]',
  'trap hidden EXIT ;; trap $x EXIT ;; eval $x ;; source ./lib ;; fpath=(.); autoload lib; lib ;; functions[f]=$x; f',
  'alias one=hidden\none ;; aliases[one]=hidden\none ;; hash one=/bin/hidden; one ;; commands[one]=/bin/hidden; one ;; NULLCMD=hidden; >out',
  'chpwd() { hidden }; cd / ;; TRAPEXIT() { hidden } ;; command_not_found_handler() { hidden }; nothing ;; f() { hidden }; functions -M f; (( f() ))',
  "trap '(( LINENO == 2 )) && setopt errexit' DEBUG\nhidden() { : }\nhidden",
  'false && hidden() { : }; hidden ;; hidden() { : }; unfunction hidden; hidden ;; hidden() { : }; command hidden',
  'typeset -n r=functions; r[f]=$x; f ;; nameref r=NULLCMD; r=$x; >out ;; zstyle -e a b $x; zstyle -s a b v ;; zstyle -s a b $x ;; : <<E\n$(hidden)\nE ;; hidden\n)',
);

const oneOf = (text) => fc.constantFrom(...text.split(' ;; '));

/** Fills each «kind» in one of the forms. */
const forms = (tie, text) =>
  fc.oneof(
    ...text.split(' ;; ').map((form) => {
      const pieces = form.split(/«(\w+)»/);
      return fc
        .tuple(...pieces.map((piece, at) => (at % 2 ? tie(piece) : fc.constant(piece))))
        .map((texts) => texts.join(''));
    }),
  );

export const { script } = fc.letrec((tie) => {
  const mostly = (simple, compound, depthIdentifier) =>
    fc.oneof(
      { maxDepth: 2, depthIdentifier },
      { arbitrary: simple, weight: 3 },
      { arbitrary: compound, weight: 2 },
    );
  return {
    name: oneOf('i ;; i ;; i ;; n ;; n ;; h ;; x ;; REPLY ;; OPTIND'),
    math: forms(
      tie,
      '1 ;; «name» ;; «name»++ ;; «name»=1 ;; $«name»+1 ;; «name»[1] ;; h[«name»]=2 ;; ${#«name»} ;; #«name» ;; [##36]«name»=33',
    ),
    plain: forms(
      tie,
      '0 ;; 1 ;; 1 ;; «name» ;; $«name» ;; "$«name»" ;; $1 ;; "$@" ;; \'\' ;; one ;; file ;; * ;; = ;; -- ;; $? ;; {1..2} ;; {1..$«name»}',
    ),
    qualifier: oneOf(
      "N ;; . ;; e:one: ;; e{two} ;; e[one] ;; +one ;; oe:two: ;; [1] ;; [i] ;; $x ;; , ;; ^ ;; P:a: ;; :t ;; L+0 ;; 'e:one:' ;; | ;; { ;; } ;; #q ;; e ;; : ;; u0 ;; f:u+r:",
    ),
    word: mostly(
      tie('plain'),
      forms(
        tie,
        '«word»«word» ;; "«word»" ;; {«word»,«word»} ;; $((«math»)) ;; $«name»[«math»] ;; ${«name»[(i)«word»]} ;; ${«name»:-«word»} ;; ${«name»::=«word»} ;; ' +
          '${«name»:+«word»} ;; ${«name»/«word»/«word»} ;; ${«name»:s/a/«word»/} ;; ${«name»: «math»} ;; ${=«name»} ;; ${~«name»} ;; ${(@s:a:)«name»} ;; ${(Q)${«name»}} ;; ' +
          '${(l:«math»:)«name»} ;; ${(%)«name»} ;; $(«simple») ;; ${ «simple» } ;; $(<«word») ;; *(«qualifier») ;; *(«qualifier»«qualifier») ;; *(«qualifier»«qualifier»«qualifier») ;; «name»[«word»]',
      ),
      'word',
    ),
    option: oneOf(
      '-r ;; -v ;; -A ;; -t ;; -f ;; -i ;; -g ;; -n ;; -l ;; -p ;; -m ;; -a ;; -o ;; -u ;; -d ;; -k ;; -s ;; -eq ;; ! ;; -- ;; - ;; %s ;; %d ;; %s%d ;; -F ;; +i ;; -x',
    ),
    argument: fc.oneof(tie('word'), tie('option'), forms(tie, '«name» ;; «name»=«word»')),
    args: fc.array(tie('argument'), { maxLength: 3 }).map((words) => words.join(' ')),
    builtin: oneOf(
      'print ;; printf ;; echo ;; read ;; getln ;; test ;; unset ;; typeset ;; local ;; export ;; readonly ;; integer ;; float ;; set ;; shift ;; let ;; getopts ;; ' +
        'return ;; cd ;; pushd ;; wait ;; kill -l ;; umask ;; ulimit ;; dirs ;; whence ;; hash ;; functions ;; unfunction ;; zparseopts ;; zformat ;; zstyle ;; trap ;; eval ;; ' +
        'command ;; builtin ;; exec ;; noglob ;; one ;; f ;; : ;; setopt ;; emulate ;; jobs ;; pushln ;; private',
    ),
    simple: fc.oneof(
      { arbitrary: forms(tie, '«builtin» «args»'), weight: 2 },
      forms(
        tie,
        '«name»=0 ;; «name»=0 ;; «name»=«word» ;; «name»+=«word» ;; «name»=(«word» «word») ;; «name»[«word»]=1 ;; «name»=«word» f ;; local «name»=0 ;; typeset -A «name» ;; ' +
          '(( «math» )) ;; (( «math» )) ;; [[ «word» -lt 1 ]] ;; [[ -n «word» ]] ;; [[ a = «word» ]] ;; [ «args» ] ;; <«word» ;; >«word» ;; : {«name»}>&- ;; ' +
          'setopt extendedglob ;; setopt rcexpandparam magicequalsubst nullglob ;; run-help',
      ),
    ),
    command: mostly(
      tie('simple'),
      forms(
        tie,
        "f() { «script» }; f ;; () { «script» } ;; («script») ;; «simple» && «simple» ;; «simple» | «simple» ;; for «name» in «word»; do «script»; done ;; eval '«simple»' ;; " +
          "for ((«name»=0; n=0; )) { «script» } ;; { «script» } always { «simple» } ;; trap '«simple»' EXIT ;; repeat 2 { «script» } ;; case «word» in («word») «simple»;; esac",
      ),
      'command',
    ),
    script: fc.array(tie('command'), { minLength: 1, maxLength: 3 }).map((commands) => commands.join('\n')),
  };
});
