"""Each notation against the same formula in ordinary logic."""

import itertools

import pytest
from pysat.solvers import Minisat22

from viska_sat.formula.cnf import FormulaError
from viska_sat.formula.loading import parse


def truth_table(problem):
    own = [n for n in range(1, problem.cnf.num_vars + 1) if n not in problem.helpers]
    own.sort(key=problem.variable_name)
    with Minisat22() as solver:
        for clause in problem.cnf.signed_clauses():
            solver.add_clause(clause)
        rows = itertools.product(*((-n, n) for n in own))
        return [*map(problem.variable_name, own)], [solver.solve(list(row)) for row in rows]


@pytest.mark.parametrize(
    ("text", "plain", "warning"),
    [
        (r"$(p \lor q) \land \neg p$ % why", "(p | q) & !p", ""),
        (r"\[ \left(x_1 \vee \overline{x_{2}}\right) \wedge x_{1} \]", "(x_1 | !x_2) & x_1", ""),
        (r"\overline{a \land b} \to \bar c", "!(a & b) -> !c", ""),
        (r"\bar{x}_1 \lor x_2", "!x_1 | x_2", ""),
        (r"\text{it rains}\Rightarrow\mathit{wet}", "it_rains -> wet", ""),
        (r"\mathit{on}_{1} \iff \alpha_2 \lor p_{1, 2}", 'on_1 <-> α_2 | "p_{1,2}"', ""),
        (r"\{\{p, \neg q\}, \{q\}\}", "(p | !q) & q", ""),
        ("\\begin{align*}\n&a \\lor \\\\\n&b \\\\\n&\\lnot c\n\\end{align*}", "(a | b) & !c", ""),
        (r"\varphi = (a \lor b) \land c.", "(a | b) & c", "label"),
        (r"a /\neg \/ b", "a & neg | b", ""),
        ("{{p, ¬q}, {q, r}}", "(p | !q) & (q | r)", ""),
        ("S = { {p, -q},\n {q}, }", "(p | !q) & q", "label"),
        ("{p, ~q}\n{q}", "(p | !q) & q", ""),
        ("{[-p,-q],[p,q]}", "p xor q", ""),
        ("{{p}, {}}", "p & false", ""),
        ("{{p}, □}", "p & false", ""),
        ("{p, q}", "p | q", "one clause"),
        ("{p -> q, p}", "p & q", ""),
        ("p | q, !p", "!p & q", ""),
        ("[['a', '-b'], [\"b\"]]", "a & b", ""),
        ("[[1, -2], [2, 3]]", "(x₁ | !x₂) & (x₂ | x₃)", ""),
        ("clauses = [(1, -2, 0), (2, 0)]", "x₁ & x₂", "label"),
        ("[[1,2,3,4],[-1,2,3,4],[4,3,2,1],[1,2,3,-1]]", "x₂ | x₃ | x₄ | x₁ & !x₁", ""),
        ("A B ~C\n~A", "(B | !C) & !A", "each line"),
        ("2\n-p -q\np q", "p xor q", "count"),
        ("a -b 0\nb 0", "a & b", "each line"),
        ("```\na | b\n```", "a | b", ""),
        ("~1, 2\n~2", "!x₁ & !x₂", "each line"),
        ("u v w\n~v", "(u | w) & !v", "each line"),
        ("c -a\na c", "c & (a | !a)", "each line"),
        ("x1 x2\nx3 x4\nx1 x3\nx2 x4", "(x1|x2) & (x3|x4) & (x1|x3) & (x2|x4)", "each line"),
        ("(-p v q) ^ (p v q)", "q & (p | !p)", "^ is read as 'and'"),
        ("(p ^ q) -> r", "p & q -> r", "^ is read as 'and'"),
        ("(pvq) & r", '"pvq" & r', "p | q"),
        ("P v Q\n~P", "!P & Q", "v is read as 'or'"),
        ("2 | -1\n1", "x₁ & x₂", ""),
        ("(a | 0) & 1", "a", "false and true"),
        ("a & 2", 'a & "2"', "names"),
        ("1. p -> q\n2. p", "p & q", "label"),
        ("c1: a | b\nc2: !a", "!a & b", "label"),
        ("And(Or(a, b), Not(a))", "!a & b", ""),
        ("Or(a, b)\nOr(c)\nImplies(c, Not(a))", "!a & b & c", ""),
        ("a\nor(b)", "a | b", ""),
        ("Xor(a, b, c) & Or([a, b])", "(a xor b xor c) & (a | b)", ""),
        ("Equivalent(a, b, c)", "(a <-> b) & (b <-> c)", "one value"),
        ("ITE(a, b, c) | Nor(a, c)", "a & b | !a & c | !(a | c)", ""),
        ("exactly_one(a, b) & exactly", "(a xor b) & exactly", ""),
        ("at[3, 7] -> !at[3,7] | a.b-c$@", '"at[3, 7]" -> "a.b-c$@"', "look the same"),
        ("1_2 <- at(1,2)", '"at(1,2)" -> "1_2"', ""),
        ("likes(ann, bob)", '"likes(ann,bob)"', "one variable"),
        ("a and-b or[c]", "a & !b | c", ""),
        ("A̅ ∨ x̅₁ ∨ r̅a̅i̅n̅", "!A | !x₁ | !rain", ""),
        ("Ā ∨ Tōkyō", '!A | "Tōkyō"', "negation"),
        ("x₁ & 𝑥1 & !x¹", "x₁ & !x¹", "look the same"),
        ("p & !\u0440", "p & !p", "look the same"),
        ("(a + b')(b + c)'", "(a | !b) & !(b | c)", "negation"),
        ("F = A'BC + AB'", "!A & B & C | A & !B", "product"),
        ("ab + c", "a & b | c", "product"),
        ("rain * sun + wet", "rain & sun | wet", "one name"),
        ("x1x2 + x3''", "x1 & x2 | x3", "product"),
        ("a & a'", 'a & "a\'"', "negation"),
        ("PvQ & P", '"PvQ" & P', "P | Q"),
        ("ava & eve & div", "ava & eve & div", ""),
        ("p |- q", "p | !q", "entails"),
        ("(p|-q)", "p | !q", ""),
        ('("1") & ["-a"]', '"1" & "-a"', ""),
        ("sat\n!unsat", "sat & !unsat", ""),
    ],
)
def test_it_means_what_the_plain_formula_means(text, plain, warning):
    problem = parse(text)
    assert truth_table(problem) == truth_table(parse(plain))
    assert warning in " ".join(problem.warnings)
    assert bool(warning) == bool(problem.warnings)
    if warning:
        with pytest.raises(FormulaError):
            parse(text, strict=True)


def test_numbers_keep_their_variables():
    problem = parse("(5 | -2) & (2 -> 7)")
    assert next(problem.cnf.signed_clauses()) == [5, -2]
    assert problem.names == {8: "(x₂ → x₇)"}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("(set-logic QF_UF)\n(assert p)", "SMT-LIB"),
        ("; by hand\n(declare-const p Bool)", "SMT-LIB"),
        ("(and p (or q r))", "SMT-LIB or Lisp"),
        ("% Pelletier\nfof(one, axiom, p => q).", "TPTP"),
        (".model adder\n.inputs a b", "BLIF"),
        ("INPUT(G1)\nINPUT(G2)\nG3 = AND(G1, G2)", "ISCAS"),
        ("MODULE main\nVAR x : boolean;", "SMV"),
        ("graph G {\n a -- b\n}", "Graphviz"),
        ("UNSAT\n", "answer"),
        ("SAT\n1 -2 0", "answer"),
        ("c kissat\ns UNSATISFIABLE\nc bye", "answer"),
        ("Dear student\nplease solve this", "expected an operator"),
        ("∀x (P(x))", "quantifiers"),
        ("(a | b) ^ c", "xor"),
        ("p = q & p", "<->"),
        ("a <- b <- c", "brackets"),
        ("AB̅ & c", "one whole name"),
        ("a \\land\n \\forall b", "line 2, column 2: the LaTeX command forall"),
        (r"a \land ~b", "blank"),
        ("[[1, 0, 2], [3]]", "0 is not a literal"),
        ("{{a, b}, {c}", "never closed"),
        ("{{a, -}, {c}}", "expected a name"),
        ("{a | b, c} & d", "stand alone"),
        ("Implies(a, b, c)", "takes 2"),
        ("at_most(a, b, 1)", "a number comes first"),
        ("p |= q, r", "one formula"),
        ("999999999 | 1", "limit"),
        ("And(" * 300, "limit of 200"),
    ],
)
def test_what_is_not_read_is_refused_by_name(text, words):
    with pytest.raises(FormulaError) as caught:
        parse(text)
    assert words in str(caught.value)
