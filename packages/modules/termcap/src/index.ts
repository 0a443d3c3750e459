import { type BuiltinIO, defineModule, type Zsh } from '@zshkit/core';

/** Each termcap code, and the terminfo name of the same capability. */
const NAMES = `
  am:am bw:bw hs:hs km:km mi:mir ms:msgr ut:bce xn:xenl co:cols it:it li:lines Co:colors pa:pairs
  AB:setab AF:setaf AL:il DC:dch DL:dl DO:cud IC:ich LE:cub RA:rmam RI:cuf SA:smam SF:indn SR:rin UP:cuu
  ZH:sitm ZR:ritm ac:acsc ae:rmacs al:il1 as:smacs bl:bel bt:cbt cb:el1 cd:ed ce:el ch:hpa cl:clear cm:cup
  cr:cr cs:csr ct:tbc cv:vpa dc:dch1 dl:dl1 do:cud1 ds:dsl ec:ech ei:rmir fs:fsl ho:home ic:ich1 im:smir
  is:is2 le:cub1 mb:blink md:bold me:sgr0 mh:dim mk:invis mr:rev nd:cuf1 op:op rc:rc sc:sc se:rmso sf:ind
  so:smso sr:ri st:hts ta:ht te:rmcup ti:smcup ts:tsl ue:rmul up:cuu1 us:smul vb:flash ve:cnorm vi:civis
  vs:cvvis @7:kend @8:kent F1:kf11 F2:kf12 k1:kf1 k2:kf2 k3:kf3 k4:kf4 k5:kf5 k6:kf6 k7:kf7 k8:kf8 k9:kf9
  k;:kf10 kB:kcbt kD:kdch1 kI:kich1 kN:knp kP:kpp kb:kbs kd:kcud1 ke:rmkx kh:khome kl:kcub1 kr:kcuf1
  ks:smkx ku:kcuu1
`;

const terminfoNames = new Map(
  NAMES.trim()
    .split(/\s+/)
    .map((pair) => [pair.slice(0, 2), pair.slice(3)]),
);

function capability(zsh: Zsh, code: string): string | undefined {
  const name = terminfoNames.get(code);
  const isKnown = name !== undefined && zsh.expandText(`\${+terminfo[${name}]}`) === '1';
  return isKnown ? zsh.expandText(`\${terminfo[${name}]}`) : undefined;
}

function echotc(io: BuiltinIO, [code = '', ...args]: string[]): number {
  const value = capability(io.zsh, code);
  if (value === undefined) return io.fail(`no such capability: ${code}`);
  const wanted = new Set(value.match(/%p\d/g)).size;
  if (args.length !== wanted) return io.fail(`${args.length < wanted ? 'not enough' : 'too many'} arguments`);
  return io.runAs('echoti', [terminfoNames.get(code) ?? '', ...args]);
}

export default defineModule({
  name: 'zsh/termcap',
  apiVersion: 1,
  autoload: true,
  dependencies: ['zsh/terminfo'],
  builtins: { echotc: { minArgs: 1, run: echotc } },
  params: {
    termcap: {
      type: 'association',
      listed: true,
      keys: (zsh) => [...terminfoNames.keys()].filter((code) => capability(zsh, code) !== undefined),
      get: capability,
    },
  },
});
