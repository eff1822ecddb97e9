"""Seeded random templates from a grammar, in which «name» stands for one of that rule's choices."""

import random
import re


def choices(text):
    """Choices are separated by a line end or by ' ¦ '."""
    return [choice.strip() for line in text.strip().split("\n") for choice in line.split(" ¦ ")]


# Choices that lead no deeper. Every rule that can recurse has some.
LEAVES = {
    "int": choices("""
        0 ¦ 1 ¦ 2 ¦ 3 ¦ 7 ¦ (-1) ¦ (-5) ¦ 10 ¦ 25 ¦ 255 ¦ 0x20000000 ¦ 0b101 ¦ 0o17 ¦ 1_250 ¦ true
        4294967296 ¦ 9007199254740993"""),
    "small": choices("0 ¦ 1 ¦ 2 ¦ 3 ¦ 5 ¦ -1 ¦ -2 ¦ -7 ¦ 12"),
    "float": choices("""
        0.0 ¦ 0.5 ¦ 1.5 ¦ 2.5 ¦ 2.675 ¦ 0.1 ¦ (-0.25) ¦ (-7.5) ¦ 1e3 ¦ 1e16 ¦ 1.5e-7 ¦ 123456.789
        0.0001 ¦ 5.684341886080802e-14"""),
    "str": choices(r"""
        '' ¦ 'a' ¦ 'B' ¦ 'b' ¦ 'ab' ¦ 'Uart_0' ¦ ' two  words ' ¦ 'a,b,,c' ¦ "it's" ¦ '<a & "b">'
        'x\ny\r\n\nz\n' ¦ 'Größer'[:3] ¦ 'éΩж日' ¦ '\t\x7f\u00a0\\' ¦ '42' ¦ ' -0x1F ' ¦ '1_0.5e1'
        '010' ¦ 'aaa' ¦ 'foo-bar (baz)' ¦ a"""),
    "ints": choices("[] ¦ [1] ¦ [3, 1, 2] ¦ [2, 2, -4, 0, 9] ¦ [0, true, 1.0]"),
    "strs": choices("[] ¦ ['b', 'A', 'a', 'B'] ¦ ['x', '', 'Yy']"),
    "records": choices("""
        [{'n': 'b', 'v': 2}, {'n': 'A', 'v': 2}, {'n': 'a', 'v': 0}]
        [{'n': 'x', 'v': 1}, {'v': 3}]"""),
    "dict": choices("{} ¦ {'b': 1, 'A': 3, 'c': 2} ¦ {1: 'x', 0: none} ¦ {'n': [1], 'items': 2}"),
    "bool": choices("true ¦ false"),
    "any": choices("none ¦ missing ¦ () ¦ (1,) ¦ 1 ¦ 'a'"),
    "iterable": choices("missing ¦ (2, 1) ¦ 'abc'"),
    "block": ["«text»", "{{ «name» }}", "{% set «name» = «value» %}"],
    "name": choices("a ¦ b ¦ c"),
    "value": choices("1 ¦ 'v' ¦ «name» ¦ «name» ~ '+' ¦ «name» is defined"),
    "text": ["", "x", " ", "\n", "  y \n", "\n\t ", "\r\n", " \r", "}", "\n\n"],
    "sign": ["", "", "-", "+"],
    "minus": ["", "-"],
    "order": choices("< ¦ <= ¦ > ¦ >= ¦ == ¦ !="),
    "flags": ["", "", "-", "0", "+", " ", "#", "#0", "+0", "-0"],
    "width": ["", "", "1", "6", "11"],
    "precision": ["", "", ".0", ".2", ".10"],
    "align": ["", "", "<", ">", "^", "*^", "é<", "0>"],
    "number_spec": ["«align»«width»", "+«width»", " 0«width»", "#0«width»", "_=+«width»"],
    "bound": ["", "«small»"],
}

BRANCHES = {
    "int": choices("""
        («int» + «int» * «int») ¦ («int» - «int» - «int») ¦ («int» // «int») ¦ («int» % «int»)
        («int» ** 2) ¦ (-«int») ¦ («int»|abs) ¦ («iterable»|list|length) ¦ («any»|int)
        («str»|int(7, 16)) ¦ («str»|int(base=0)) ¦ («ints»|sum) ¦ («int»|round(«small»))
        («records»|sum(attribute='v')) ¦ «str».find(«str») ¦ «str».rfind(«str», «small»)
        «str».count(«str», «small», «small») ¦ «ints».count(«int») ¦ («str»|length)"""),
    "float": choices("""
        («int» / «int») ¦ («float» * «float») ¦ («float» + «int») ¦ («float» // «float»)
        («float» % «float») ¦ («float» / «int») ¦ (2 ** «small») ¦ («any»|float)
        («float»|round(«small»)) ¦ («float»|round(«small», 'ceil')) ¦ («int»|round(1, 'floor'))"""),
    "str": choices("""
        («any» ~ «any») ¦ («str» + «str») ¦ («str» * «small») ¦ «str»[«bound»:«bound»:«bound»]
        («any»|string) ¦ («str»|upper) ¦ («any»|lower) ¦ («str»|title) ¦ («str»|capitalize)
        («str»|trim) ¦ («str»|center(«small»)) ¦ («str»|reverse) ¦ («any»|e) ¦ («any»|tojson)
        («any»|tojson(2)) ¦ («str»|indent(«small», «bool», «bool»)) ¦ («iterable»|join(«str»))
        («str»|replace(«str», «str»)) ¦ «str».replace(«str», «str», «small») ¦ «str».title()
        «str».swapcase() ¦ «str».strip(«str») ¦ «str».lstrip() ¦ «str».rstrip(«str»)
        «str».zfill(«small») ¦ «str».ljust(«small», '.') ¦ «str».rjust(«small») ¦ «str».join(«strs»)
        «str».removeprefix(«str») ¦ «str».removesuffix(«str») ¦ («records»|join(',', 'n'))
        ('%«flags»«width»«precision»d' % «int») ¦ ('%«flags»«width»«precision»X' % «int»)
        ('%«flags»«width»o|%i' % («int», «float»)) ¦ ('%«flags»«width»«precision»s' % «any»)
        ('%«flags»«width»«precision»f' % «float») ¦ ('%«flags»«width»«precision»g' % «float»)
        ('%«flags»«width»«precision»E' % «float») ¦ ('%(k)r%%'|format(k=«any»))
        '{:«number_spec»}'.format(«int») ¦ '{:«number_spec»_x}'.format(«int»)
        '{:«number_spec»,d}'.format(«int») ¦ '{:«number_spec»b}'.format(«int»)
        '{:«number_spec»,«precision»f}'.format(«float») ¦ '{:«number_spec»}'.format(«float»)
        '{:«number_spec»«precision»%}'.format(«float») ¦ '{:«number_spec»«precision»G}'.format(«int»)
        '{:«align»«width»«precision»}'.format(«str») ¦ '{1}{{{0!r}}}{k}'.format(«any», 1, k=«any»)"""),
    "ints": choices("""
        («ints» + «ints») ¦ («ints» * «small») ¦ [«int», «int»] ¦ «ints»[«bound»:«bound»:«bound»]
        («ints»|sort(«bool»)) ¦ («ints»|unique|list) ¦ («ints»|select('odd')|list)
        («ints»|reject('«order»', «int»)|list) ¦ («strs»|map('length')|list)
        (range(«small», «small», «small»)|list) ¦ («records»|map(attribute='v')|list)"""),
    "strs": choices("""
        [«str», «str», «str»] ¦ «str».split() ¦ «str».split(«str», «small») ¦ «str».splitlines(«bool»)
        «str».rsplit(none, «small») ¦ «str».split(none, «small») ¦ «str».rsplit(«str», «small»)
        («strs»|sort(«bool», «bool»)) ¦ («strs»|unique(«bool»)|list) ¦ («strs»|select|list)
        («strs»|map('replace', 'a', «str»)|list) ¦ («records»|map(attribute='n', default='?')|list)"""),
    "records": choices("""
        («records»|sort(«bool», attribute='v,n')) ¦ («records»|selectattr('v')|list)
        («records»|rejectattr('n', 'in', «strs»)|list) ¦ («records»|unique(attribute='v')|list)"""),
    "dict": choices("{«str»: «any», «str»: «int»} ¦ dict(«dict», k=«any») ¦ «dict».copy()"),
    "bool": choices("""
        («int» «order» «float» «order» «int») ¦ («str» «order» «str») ¦ («ints» «order» «ints»)
        («any» == «any») ¦ («any» in «iterable») ¦ («str» not in «str») ¦ (not «any»)
        («any» is sequence) ¦ («any» is iterable) ¦ («any» is not number) ¦ («any» is mapping)
        («any» is string) ¦ («any» is lower) ¦ («any» is callable) ¦ («int» is divisibleby «int»)
        «str».startswith(«str») ¦ «str».endswith((«str», 'b')) ¦ «str».isalpha() ¦ «str».isalnum()
        «str».isdigit() ¦ «str».isupper() ¦ «str».isspace()"""),
    "iterable": choices("""
        «ints» ¦ «strs» ¦ «str» ¦ «dict» ¦ «dict».items() ¦ «dict».values() ¦ («dict»|items)
        range(«small»)[«bound»:«bound»:«bound»] ¦ («iterable»|reverse) ¦ («iterable»|batch(2, «any»))
        («dict»|dictsort(«bool», reverse=«bool»)) ¦ («records»|groupby('n', 'z', «bool»))"""),
    "any": choices("""
        «int» ¦ «float» ¦ «str» ¦ «str» ¦ «str» ¦ «ints» ¦ «strs» ¦ «records» ¦ «dict» ¦ «bool»
        («iterable»|list) ¦ («any», «any») ¦ («any» or «any» and «any») ¦ («any» if «any»)
        («any» if «bool» else «any») ¦ («any»|default(«any», «bool»)) ¦ («iterable»|first)
        («iterable»|last) ¦ («strs»|max) ¦ («ints»|min) ¦ «iterable»[«small»] ¦ «dict».n
        «dict»[«any»] ¦ «dict».get(«str», «any») ¦ «str».partition(«str») ¦ «str».rpartition(«str»)
        (1 + «small» * 2 ** 2 ** 2 // 3 - -«small»|abs ~ '')"""),
    "block": choices("""
        «block»«block» ¦ «block»«block»«block» ¦ «text»«block»«text»
        «text»{{«sign» «value» «minus»}}«text» ¦ «text»{#«sign» note «sign»#}«text»
        «text»{%«sign» raw «minus»%}«text»{{«text»{%«sign» endraw «sign»%}«text»
        «text»{%«sign» if «value» «sign»%}«block»{%«sign» endif «sign»%}«text»
        {% if «name» %}«block»{% elif «name» %}«block»{% else %}«block»{% endif %}
        {% for «name» in «ints» %}«block»{% else %}«block»{% endfor %}
        {% for «name» in 'xyz' if «name» != 'y' %}«block»{{ loop.revindex, loop.last }}{% endfor %}
        {% for b, c in [(1, 2), 'xy'] %}{{ loop.previtem, loop.index0 }}«block»{% endfor %}
        {% with «name» = «value» %}«block»{% endwith %} ¦ {% set «name» %}«block»{% endset %}
        {% filter upper %}«block»{% endfilter %} ¦ {% set a, c = «value», «value» %}
        {% macro m(«name»=«value») %}«block»{% endmacro %}{{ m() }}{% set «name» = 2 %}{{ m(3) }}"""),
}


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)

    def expand(self, rule, depth):
        goes_deeper = rule in BRANCHES and depth > 0 and self.random.random() < 0.9
        choice = self.random.choice((BRANCHES if goes_deeper else LEAVES)[rule])
        return re.sub("«(\\w+)»", lambda found: self.expand(found[1], depth - 1), choice)

    def sample(self):
        """Option bits and a template."""
        strict = 4 if self.random.random() < 0.15 else 0
        if self.random.random() < 0.25:
            return strict | self.random.randrange(4), self.expand("block", 3)
        rule = self.random.choice(["any", "any", "str", "str", "int", "float", "strs", "bool"])
        return strict, "{{ " + self.expand(rule, self.random.randint(1, 3)) + " }}"
