"""Random C functions, as a weighted grammar.

In a rule, $name is one rule of that symbol, ${name=text} binds a name for the rest of the rule, and
`$name` then gives that text. $T is the function's floating-point type and $s its libm suffix.

A function declares the variables of DECLARATIONS and PARAMETERS that its text mentions. Each
statement is one line that stands alone, so any may be deleted. All code is defined C for integer
arguments from -2 to 7, stored integers from 0 to 3, and arrays that reach from index -8 to 31.
"""
import random
import re
from dataclasses import dataclass

# Each line is a weight and a rule. The first rule of a symbol does not lead back to it.
RULES = r'''
constant
  6 $literal$F
  1 -$literal$F
literal
  3 1.0
  2 0.0
  2 2.0
  1 0.5
  1 3.0
  1 49.0
  1 0.1
  1 0.999999
  1 1.5
extreme
  1 $M_MAX
  1 $M_MIN
  1 $M_TRUE_MIN
  1 $M_EPSILON
  1 __builtin_inf$s()
variable
  3 s
  2 t
scalar
  5 a
  4 b
  2 c
  4 $variable
integer
  4 $counter
  2 k
  1 n
  2 j
  1 $small
  1 flag[$index]
  1 ($integer $ring $integer)
  1 ($integer $divides $divisor)
  1 ($integer $bitwise $integer)
  1 ($test ? $integer : $integer)
  1 (int)(unsigned char)($integer - $small)
  1 (int)($unsigned % 7)
  1 level
  3 (int)($rarely)
rarely
  1 (__builtin_fabs$s($scalar) < 4 ? $small : 0)
  1 ({ $T r = $scalar; r > -4 && r < 4 ? (int)r : 0; })
  1 __builtin_abs($integer)
  1 ($test)
  1 !!__builtin_signbit($scalar)
  1 (int)(__builtin_lrint$s($scalar) % 4)
  1 (signed char)($integer * 50) / 16
  1 ints[$index]
  1 bits.$field
  1 (int)(h.$piece & 3)
  1 (int)((y + $index) - y)
field
  1 low_bits
  1 high_bits
unsigned
  2 m
  2 (unsigned)$integer
  1 (size_t)$integer
  1 ($unsigned $ring $small)
  1 ($unsigned >> $small)
  1 (m - 1)
ring
  2 +
  2 -
  1 *
divides
  1 /
  1 %
  1 >>
bitwise
  2 &
  1 |
  1 ^
divisor
  1 2
  1 3
  1 4
small
  2 0
  2 1
  1 2
  1 3
counter
  1 $small
index
  4 $small
  3 q
  2 ($integer & 3)
  1 ($unsigned % 4)
  1 ($test ? $small : $small)
position
  3 $index
  6 $counter
  1 $counter + $small
  1 $counter - 1
  1 2 * $counter
  1 n - $counter
  1 k
own
  2 $variable
  3 local[$index]
  1 p[$index]
  1 pair.$part
  1 heap[$index]
  1 grid[$index][$index]
shared
  5 y[$position]
  1 v->small[$index]
  1 v->data[$index]
  1 w->v[$index]
  1 w->rows[$index][$index]
  1 global$s
  1 table$s[$index]
  1 (($T *)w->block)[$index]
  1 pairs[$position].$part
place
  1 $own
  1 $shared
part
  1 re
  1 im
atom
  8 $scalar
  3 x[$position]
  3 $place
  1 $tabulated
tabulated
  2 fixed$s[$index]
  1 series$s.terms[$index]
operand
  4 $real
  1 $constant
real
  14 $atom
  5 ($real $sum $operand)
  4 ($real * $operand)
  1 ($real / $operand)
  1 ($real / $constant)
  1 ($constant $sum $real)
  1 (- $real)
  1 ($test ? $real : $operand)
  2 $picked
  5 $call
  1 $converted
  1 $punned
picked
  1 ${u=$atom}${z=$operand}($u $order $z ? $u : $z)
  1 ${u=$atom}($u $order 0 ? -$u : $u)
  1 ${u=$atom}($u < -1 ? -1 : $u > 2 ? 2 : $u)
  1 ${u=$real}($u * $u)
  1 ({ $T r = $product; r * r; })
  1 ${u=$atom}($u $sum $u)
product
  1 $atom * $atom
  2 scaled$s($unit, $scalar, $scalar)
unit
  2 -1
  1 $constant
converted
  2 ($T)(float)$real
  2 ($T)$integer
  1 ($T)$unsigned
  1 ($T)((long double)$real * $atom)
  1 ($T)((double)$real + $atom)
  1 ($T)((_Float128)$atom * $atom)
  1 ($T)(_Bool)$real
punned
  2 ($T)words[$index].d
  2 ($T)word_negated(&words[$index])
  1 ($T)word_magnitude(&words[$index])
  2 ($T)h.d
  1 ($T)word_negated(&h)
call
  5 __builtin_fabs$s($real)
  1 __builtin_sqrt$s(__builtin_fabs$s($real))
  3 __builtin_copysign$s($operand, $signed)
  3 __builtin_$whole$s($real)
  1 __builtin_$smooth$s($atom)
  1 __builtin_$binary$s($real, $operand)
  1 __builtin_fma$s($real, $operand, $operand)
  3 __builtin_pow$s($atom, $exponent)
  1 __builtin_ldexp$s($real, $small - 2)
  1 $scaling
  1 scaled$s($constant, $atom, $atom)
  1 operations$s[$index & 1]($real, $operand)
  1 ($test ? plus$s : lesser$s)($atom, $operand)
  1 total$s(x, $small)
signed
  2 $real
  1 $picked
  1 (0 $sum $atom)
  1 ($atom $sum $variable)
scaling
  1 __builtin_ldexp$s($real, $index)
  1 __builtin_frexp$s($real, &(int){ 0 })
  1 __builtin_modf$s($real, &($T){ 0 })
exponent
  3 2
  1 3
  1 -1
  1 -2
  2 -3
  1 4
  1 0.5
whole
  3 rint
  3 round
  1 floor
  1 ceil
  1 trunc
  1 nearbyint
smooth
  1 exp
  1 log
  1 sin
  1 cos
  1 atan
  1 cbrt
  1 tanh
  1 expm1
  1 log1p
binary
  2 fmin
  2 fmax
  1 fdim
  1 hypot
  1 atan2
  1 fmod
sum
  1 +
  1 -
order
  3 <
  3 >
  1 <=
  1 >=
relation
  4 $order
  1 ==
  1 !=
test
  4 $atom $relation 0
  3 $real $relation $operand
  4 $integer $relation $integer
  1 $unsigned $relation $unsigned
  2 flag[$position]
  1 ($test && $test)
  1 ($test || $test)
  1 $odd_test
odd_test
  2 $real $relation $extreme
  1 __builtin_isfinite($real)
  1 __builtin_isnan($real)
  1 __builtin_isinf($real)
  1 __builtin_signbit($real)
  1 v->data == v->small
  1 v->count > $small
assign
  4 =
  3 +=
  1 -=
  1 *=
simple
  8 $variable $assign $real;
  3 $own $assign $operand;
  4 $shared $assign $operand;
  1 j = $integer % 8;
  4 $bytes
  3 $moves
  1 $vectors
  1 $unseen
  4 $layouts
  1 $contracts
  1 $nonfinite
moves
  2 p = $array;
  1 if ($test) p = $array;
  1 swap$s(&$place, &$place);
  1 pair = turn$s(pair);
  1 put$s($buffer, $real);
  1 level = $index;
  1 v->data = v->small;
  1 { _Complex $T z = __builtin_complex($atom, $atom); z *= z + $atom; s = z; t = __imag__ z; }
  1 __builtin_frexp$s($atom, &j); j %= 8;
  1 pairs[$position] = $record;
  1 pair = $record;
  1 ints[$index] = $integer % 4;
  1 bits.$field = $integer;
  1 v->count = $index;
  1 w->rows[$index] = $lasting;
  1 v[$index & 1] = v[$index & 1];
  1 { volatile $T r = $real; $variable = r; }
  1 { $T r = $real; __asm__("" : "+m"(r)); $variable = r; }
  1 { static $T kept; kept = $real; $place = $operand; s += kept; }
  1 { $T vla[$index + 4]; vla[0] = $atom; vla[1] = $atom; s += vla[$index & 1]; }
  1 { $T *e[2] = { &$place, &$place }; *e[$index & 1] = $operand; s += *e[$small & 1]; }
  1 { $T *e = __builtin_malloc(4 * sizeof *e); $fill s += e[$index]; __builtin_free(e); }
fill
  1 __builtin_memcpy(e, $source, 4 * sizeof *e);
  1 __builtin_memset(e, 0, 4 * sizeof *e); e[$index] = $real;
  1 for (int i = 0; i < 4; i++) e[i] = $atom * i;
record
  2 pairs[$position]
  1 pair
  1 turn$s(pairs[$index])
  1 (struct pair$s){ $atom, .tag = $integer }
lasting
  1 w->v
  1 w->rows[$index]
  1 w->block
array
  2 local
  2 y
  1 y + $index
  1 heap
  1 v->small
  1 v->data
  1 w->v
  1 table$s
  1 grid[$index]
  1 w->rows[$index]
buffer
  3 $array
  1 out
  1 w->block
source
  1 x
  1 $array
length
  2 sizeof($T)
  1 4 * sizeof($T)
  1 $index * sizeof($T)
bytes
  2 __builtin_memset($buffer, 0, $length);
  2 __builtin_memmove($buffer, $source, $length);
  1 { $T r = $real; __builtin_memcpy($buffer, &r, sizeof r); }
  2 { $T r = $real; copy_bytes($buffer, &r, sizeof r); }
  1 { $T r = $real; copy_bytes(&$variable, &r, sizeof r); }
  1 { $T r = $real; ((unsigned char *)&r)[$index] = $small; $variable = r; }
  1 ((unsigned char *)($array))[$index] = 0;
  1 ${e=($array)[$index]}$e = $operand; __builtin_memset($buffer, 0, $length); s += $e;
  2 h.d = $real; $narrow s += h.d;
  1 { u64 e = bits_of($real); e $mask; s += number_of(e); }
  1 $narrow
  1 words[$index].d = $real;
  1 words[$index].$piece = $small;
  1 h = words[$index];
  2 ${r=$index}if (words[$r].d $order 0) $place = $reader(&words[$r]); s += $reader(&words[$r]);
reader
  2 word_negated
  1 word_magnitude
narrow
  3 h.$piece = $small;
  2 h.u $mask;
  1 h.half[1] &= 0x7fffffff;
  1 h.u = 0x3ff8000000000000;
mask
  2 ^= 1ull << 63
  1 |= 1ull << 63
  2 &= ~0ull >> $small
  1 ^= (u64)($test) << 63
  1 ^= bits_of($atom) & 1ull << 63
  1 += $small
piece
  2 half[$index & 1]
  1 half[low]
  1 quarter[$index]
  1 byte[$index]
vectors
  2 { v2 e = { $real, $atom }, g = { $atom, 3 }; e = e $ring g $sum e; $place = e[$index & 1]; }
  1 { v4 e = { $atom, $atom, a, 1 }; e *= __builtin_shuffle(e, (m4){ $index, 7 }); s = e[$index]; }
  1 { v2 e = { $atom, $atom }, g = { $atom, 0 }; e = (v2)((m2)e & (e $order g)); s = e[0] - e[1]; }
  1 { v2 e = { $real, $atom }; e = (v2)((m2)e ^ (m2)(v2){ -0.0, 0.0 }); s = e[0]; t = e[1]; }
  1 *(v2 *)&words[$index] = *(v2 *)&words[$index] * (double)$atom;
unseen
  2 unseen_state = $real; unseen_step($atom); s += unseen_state;
  1 unseen_count = 0; unseen_step($atom); if (unseen_count) $simple
  1 { double r = $real; unseen_keep(&r); r = $atom; unseen_bump(); unseen_keep(0); s += r; }
  1 { double r = $real; unseen_scale(&r); $place = r; }
  1 unseen_scale(&words[$index].d);
  1 signgam = 1; { volatile double r = lgamma($atom); } if (signgam < 0) $variable = $real;
  1 { int r = 1; printf("%n", &r); if (r) $simple }
  1 { int r = 0; char text[8]; snprintf(text, 8, "ab%n", &r); if (r) $simple }
layouts
  2 $copies
  2 $overlays
  2 $tagged
  1 $flexible
  2 $addresses
  2 $payloads
  2 $linked
  1 $untyped
copies
  2 ${r=$path}$r.at[$ordinal - 1] = $path.at[$ordinal - 1]; s += $r.at[$index].$axis;
  1 ${r=$path}${e=$r.at[$small].$axis}$e = $operand; $r.at[$ordinal - 1] = $vertex; s += $e;
path
  2 trail
  1 paths[0]
  1 paths[$index & 1]
vertex
  1 $path.at[$ordinal - 1]
  1 $path.at[$index]
ordinal
  3 nth
  1 few
  1 ($index + 1)
axis
  1 x
  1 y
overlays
  2 { union packet e = { 0 }; for (int i = 0; i < $ordinal; i++) e.word[i] = $word; s += e.$axis; }
  1 { union packet e = { .$axis = $atom }; e.word[$index] = $word; s += e.$axis; }
  2 { struct frame e = { .y = $atom }; char *g = (char *)&e + $small; $walk s += e.$axis; }
  1 { struct frame e = { .x = $atom }; __builtin_memset((char *)&e + 4 * low, 0, 4); s += e.x; }
word
  1 0x40000000
  1 0x3f800000 + ($index << 21)
walk
  1 for (size_t i = 0; i < size; i++) g[i] = 64 + $index;
  1 for (int i = n; i > 0; i--) *g++ = 64;
tagged
  2 { struct tagged e; if ($test) $arm else $arm s += untagged(&e); }
  1 { struct tagged e; if ($test) e.wide = $small; else e.single = $real; s += e.single; }
  1 { struct tagged e; if ($test) e.wide = 0; else e.middle = 7; if (e.middle) s += $operand; }
  1 { struct optional$s e, g; e.present = 1; e.value = $atom; g.present = 0; $adopt }
arm
  1 e.tag = 0, e.narrow = $integer;
  1 e.tag = 1, e.middle = $integer;
  2 e.tag = 2, e.wide = $small;
  1 e.tag = 3, e.single = $atom;
  1 e.tag = 4, e.real = $atom;
adopt
  1 if ($test) copy_bytes(&g, &e, sizeof e); if (g.present) s += g.value;
  1 if ($test) __builtin_memcpy(&g, &e, sizeof e); if (g.present) s += g.value;
flexible
  1 s += series$s.terms[size];
  1 s += series$s.terms[flag[$index]];
  1 ${e=$tail[$small]}$e = $operand; ${g=$tail[$index]}$g = $operand; s += $e;
  1 { struct chunk$s *e = __builtin_calloc(9, sizeof *e); e->data = e->tail; $trailing }
tail
  1 chunk->tail
  1 chunk->data
  1 (($T *)(chunk + 1))
trailing
  1 e->tail[$index] = $atom; e->data[$index] = $atom; s += e->tail[$index]; __builtin_free(e);
addresses
  3 { double e[2] = { $atom, $atom }; ${r=e}$handover s += e[0]; }
  1 ${r=&words[$small].d}{ *$r = $atom; $handover s += *$r; }
handover
  2 struct request g = { (size_t)$r, 1 }; submit(&g);
  1 scale_at((size_t)$r);
  1 posted = find($r, 0); scale_posted();
payloads
  1 ${e=(($T *)(head + 1))[$small]}$e = $operand; $overwrite s += $e;
  1 ${e=((struct derived$s *)head)->value}$e = $operand; $overwrite s += $e;
  1 ${e=*(double *)(head + 1)}$e = $operand; scale_payload(head); s += $e;
  1 { struct derived e = { .value = $atom }; scale_payload(&e.base); s += e.value; }
overwrite
  1 (($T *)(head + 1))[$index] = $operand;
  1 square_into$s(($T *)(head + 1), $atom);
  1 __builtin_memset(head + 1, 0, $length);
linked
  3 { $T *e = $link, *g = $link; e[0] = $operand; g[$small] = $operand; s += e[0]; }
  1 { $T *e = $link; e[0] = $operand; square_into$s($link, $atom); s += e[0]; }
  1 { union { int *i; $T *r; } e = { .r = $array }; e.r[$index] = $operand; s += e.r[$small]; }
link
  2 links->rows[$ordinal - 1]
  1 links->rows[$small]
  2 links->reals
untyped
  1 { void *e = __builtin_calloc(4, sizeof($T)); $retype s += *($T *)e; __builtin_free(e); }
retype
  1 put$s(e, $atom); e = __builtin_realloc(e, 8 * sizeof($T));
  1 *(float *)e = $atom; t = *(float *)e; put$s(e, $atom);
  1 __builtin_memcpy(e, $source, $length);
  2 struct view$s g = { 2, e }; put$s(e, $atom); $scale
contracts
  2 ${e=($array)}{ struct view$s g = { 2, $e }; $scale s += $e[$small]; }
  2 ${e=($array)}{ struct view$s r = { 2, $e }, g = reset$s(&r); $e[0] = $atom; $scale s += *$e; }
  2 ${e=($array)}{ struct view$s g = { 2, $array }, r = { 2, $e }; $exchanged s += *$e; }
  1 { struct buffer$s e = { e.own, { $atom } }; scale_buffer$s(&e, $atom); s += e.own[0]; }
  1 { struct buffer$s e = { e.own, { $atom } }; scale_buffer_copy$s(e, $atom); s += e.own[0]; }
  1 { $T *e = new_squares$s($atom); struct view$s g = { 2, e }; $renewed }
  1 { struct view$s g = new_view$s($atom); $T *e = g.data; $renewed }
scale
  2 scale_view$s(&g, $atom);
  2 scale_mutable$s(&g, $atom);
  1 scale_copy$s(g, $atom);
exchanged
  1 exchange$s(&g, &r); *$e = $atom; $scale
renewed
  1 *e = $atom; $scale s += *e; __builtin_free(e);
  1 *e = $atom; g.data[$index & 1] = $operand; s += *e; __builtin_free(e);
nonfinite
  1 if (__builtin_isinf(unbounded$s)) s += $operand;
  1 if (__builtin_isnan(missing$s)) s += $operand;
  2 if (__builtin_$classify($scalar * $M_MAX)) s += $operand;
classify
  2 isinf
  1 isfinite
block
  4 $statement
  2 { $statement $statement }
statement
  12 { $simple }
  3 if ($test) { $block }
  1 if ($test) { $block } else { $block }
  4 $loop
  1 $jump
jump
  2 if ($test) return $real;
  1 if ($test && $test) __builtin_trap();
  2 ${l=skip$fresh}{ __label__ $l; if ($test) goto $l; $block $l:; }
  1 switch ($integer) { case 0: $block case 2: $block break; default: $block }
loop
  8 ${i=i$fresh}for (int $i = 0; $i < $count; $i++) ${counter=$i}{ $body }
  1 ${i=i$fresh}for (int $i = $small; $i <= $count; $i += 2) ${counter=$i}{ $body }
  1 ${i=i$fresh}for (size_t $i = size; $i-- > 0;) ${counter=(int)$i}{ $body }
  1 ${i=i$fresh}for (size_t $i = size - 1; $i != (size_t)-1; $i--) ${counter=(int)$i}{ $body }
  1 ${i=i$fresh}for (size_t $i = -1; ++$i < size;) ${counter=(int)$i}{ $body }
  1 ${i=e$fresh}for (const $T *$i = x; $i != x + size; $i++) { $variable $assign *$i; $block }
  1 ${i=i$fresh}{ __label__ up; int $i = 0; up: ${counter=$i}$block if (++$i < n) goto up; }
  1 ${i=i$fresh}for (unsigned char $i = 250 + $small; $i != 2; $i++) ${counter=($i % 8)}{ $body }
  1 ${i=i$fresh}for (int $i = n; $i > 0; $i /= 2) ${counter=$i}{ $body }
  1 ${i=i$fresh}for (int $i = 0; $i < n && $test; $i++) ${counter=$i}{ $body }
  2 ${i=i$fresh}for (int $i = 0; $i < $count; $i++) ${counter=$i}y[$position] = $recurrence;
  2 ${e=($array)}{ $wrapping top = $start; $e[0] = $operand; $pushes s += $e[$small]; }
  2 { $wrapping last = $start; $searches s += ($array)[last + 1]; }
  1 { $wrapping last = $start; if ($test) last = $small % 3; $place = ($array)[last + 1]; }
recurrence
  2 y[$position] $sum $real
  1 $real
pushes
  1 ${i=i$fresh}for (int $i = 0; $i < $few; $i++) ${counter=$i}if ($test) $e[++top] = $real;
searches
  1 ${i=i$fresh}for ($wrapping $i = 0; $i < $few; $i++) ${counter=(int)$i}if ($test) last = $i;
wrapping
  3 size_t
  1 unsigned
  1 int
start
  3 -1
  1 ($test) ? -1 : 0
few
  1 few
  1 size % 4
count
  5 n
  1 k
  1 few
  1 $small
  1 $counter
  1 v->count
body
  6 $block
  1 $block if ($test) break;
  1 if ($test) continue; $block
result
  2 s
  1 s $sum t
  3 s $sum $real
  1 $real
  2 s $sum $call
  2 s + $place
range
  6 $_
  1 NUMFUZZ_POSITIVE
  1 NUMFUZZ_RANGE(-1, 1)
  1 NUMFUZZ_RANGE(0, 1)
  1 NUMFUZZ_RANGE(0.5, 4)
n_range
  2 $_
  1 NUMFUZZ_RANGE(0, 5)
  1 NUMFUZZ_POSITIVE
unsafe
  2 optimize("fast-math")
  1 optimize("reciprocal-math")
  1 optimize("associative-math", "no-signed-zeros", "no-trapping-math")
other
  3 $unsafe
  1 optimize("O3")
  1 optimize("O1")
  1 optimize("rounding-math")
  1 optimize("no-trapping-math")
  1 optimize("fp-contract=off")
  2 $target
'''

DECLARATIONS = {
    's': '$T s = $first;',
    't': '$T t = $first;',
    'j': 'int j = $small;',
    'p': '$T *p = local;',
    'heap': '$T *heap = __builtin_calloc(12, sizeof *heap); heap[1] = $first;',
    'local': '$T local[12] = { a * b - a, a, b, $first };',
    'pair': 'struct pair$s pair = { a, $first };',
    'grid': '$T grid[6][4] = { { a, b }, { $first, 1 } };',
    'ints': 'int ints[4] = { 1, $small, 0, 3 };',
    'bits': 'struct bits bits = { $small, -1 };',
    'trail': 'struct path$s trail = { 4, 4, { { a, b }, { $first, 1 }, { 2, a } } };',
    'h': 'union word h = { $first };',
}
FIRST = ['a', 'b', '0', '0', 'a * b', '-0.0', '1', 'a + b']

PARAMETERS = {
    'a': '$T a $range',
    'b': '$T b $range',
    'c': '$T c $range',
    'n': 'int n $n_range',
    'k': 'int k',
    'q': 'int q NUMFUZZ_RANGE(0, 3)',
    'low': 'int low NUMFUZZ_RANGE(0, 1)',
    'few': 'size_t few NUMFUZZ_RANGE(1, 3)',
    'nth': 'size_t nth NUMFUZZ_RANGE(1, 4)',
    'size': 'size_t size',
    'm': 'unsigned m NUMFUZZ_RANGE(0, 4294967295)',
    'x': 'const $T *x $range',
    'y': '$T *y $range',
    'flag': 'const int *flag',
    'v': 'struct vec$s *v',
    'w': 'struct space$s *w',
    'words': 'union word *words $range',
    'pairs': 'struct pair$s *pairs $range',
    'paths': 'struct path$s *paths',
    'chunk': 'struct chunk$s *chunk',
    'head': 'struct header *head',
    'links': 'struct links$s *links',
    'out': 'void *out',
}

# A type, its libm suffix, its literal suffix and its prefix in <float.h>.
TYPES = [('double', '', '', 'DBL')] * 5 + [('float', 'f', 'f', 'FLT')] * 2 + [
    ('long double', 'l', 'L', 'LDBL')]

# How a function is marked, and the callers of its inlined copy. Their `other` flags differ.
PLAIN = ('', '')
INLINED = [
    ('', '__attribute__((flatten, $other)) $T NAME_inlined(LIST) { return NAME(NAMES); }'),
    ('', '__attribute__(($other)) $T NAME_inlined(LIST) { return NAME(NAMES); }'),
    ('extern inline __attribute__((always_inline)) ',
     '__attribute__(($other)) $T NAME_inlined(LIST) { return NAME(NAMES); }'),
    ('extern inline __attribute__((always_inline)) ',
     'inline __attribute__((always_inline, $unsafe)) $T NAME_wrapper(LIST) '
     '{ return NAME(NAMES); }\n$T NAME_inlined(LIST) { return NAME_wrapper(NAMES); }'),
    ('__attribute__(($other)) ', ''),
]

MAX_DEPTH = 8
# How often a symbol takes its last rule again, so that accesses meet.
REPEATED_SHARE = 0.3
# In characters. A long function costs more than it finds.
MAX_STATEMENT, MAX_RESULT = 220, 80
LENGTHS = [0, 1, 1, 1, 2, 2]  # In statements.
TOKEN = re.compile(r'\$\{(\w+)=([^}]*)\}|\$([A-Za-z]+(?:_[a-z]+)*|_)')
WORD = re.compile(r'(?<![\w.>])[a-z]+\b')


def parse_rules() -> dict[str, list[str]]:
    """Each symbol's rules, each repeated as often as its weight says."""
    symbols: dict[str, list[str]] = {'first': FIRST}
    rules: list[str] = []
    for line in RULES.strip().splitlines():
        if line[0] == ' ':
            weight, text = line.split(maxsplit=1)
            rules += [text] * int(weight)
        else:
            assert line not in symbols, f'{line} is defined twice'
            rules = symbols[line] = []
    return symbols


SYMBOLS = parse_rules()


class Expander:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.names = 0
        self.last: dict[str, str] = {}

    def expand(self, text: str, bound: dict[str, str], depth: int = 0) -> str:
        def replace(token: re.Match[str]) -> str:
            nonlocal bound
            if token[1]:
                bound = {**bound, token[1]: self.expand(token[2], bound, depth)}
                return ''
            if token[3] in bound:
                return bound[token[3]]
            if token[3] == 'fresh':
                self.names += 1
                return str(self.names)
            rules = SYMBOLS[token[3]]
            if token[3] not in self.last or self.random.random() > REPEATED_SHARE:
                self.last[token[3]] = self.random.choice(rules)
            rule = self.last[token[3]] if depth < MAX_DEPTH else rules[0]
            return self.expand(rule, bound, depth + 1)

        return TOKEN.sub(replace, text) if '$' in text else text


@dataclass(frozen=True)
class Function:
    name: str
    type: str
    marks: str
    callers: str
    parameters: dict[str, str]
    declarations: dict[str, str]
    statements: list[str]
    result: str

    def source(self) -> str:
        lines = [*self.statements, f'return {self.result};']
        used = set(WORD.findall(' '.join(lines)))
        for name, declaration in self.declarations.items():
            if name in used:
                lines.insert(0, declaration)
                used.update(WORD.findall(declaration))
        if 'heap' in used:
            lines[-1] = f'{self.type} r = {self.result}; __builtin_free(heap); return r;'
        names = [name for name in self.parameters if name in used] or ['a']
        parameters = ', '.join(self.parameters[name].strip() for name in names)
        callers = self.callers.replace('NAMES', ', '.join(names)).replace('NAME', self.name)
        callers = callers.replace('LIST', re.sub(r' NUMFUZZ_\w+(\(.*?\))?', '', parameters))
        head = f'NUMFUZZ_GRADE("0u") {self.marks}{self.type} {self.name}({parameters})'
        return '\n'.join([head, '{', *(f'  {line}' for line in lines), '}', callers, ''])


def generate(seed: int, mixes_flags: bool, target: str) -> Function:
    """With `mixes_flags`, attributes set other flags, among them the attribute `target`."""
    expander = Expander(seed)
    draw = expander.random
    type_name, suffix, literal, prefix = draw.choice(TYPES)
    bound = {'T': type_name, 's': suffix, 'F': literal, 'M': prefix, '_': '', 'target': target}

    def expand(text: str) -> str:
        return expander.expand(text, bound)

    def short(text: str, limit: int) -> str:
        while len(expanded := expand(text)) > limit:
            pass
        return expanded

    marks, callers = draw.choice(INLINED) if mixes_flags else PLAIN
    return Function(f'f{seed}', type_name, expand(marks), expand(callers),
                    {name: expand(text) for name, text in PARAMETERS.items()},
                    {name: expand(text) for name, text in DECLARATIONS.items()},
                    [short('$statement', MAX_STATEMENT) for _ in range(draw.choice(LENGTHS))],
                    short('$result', MAX_RESULT))
