\\ Each function returns 1 if PARI agrees with the answer that it is given.

\\ The reduced forms of a class, in the order of Gauss's cycle.
reducedforms(f) =
{
  my(first = qfbred(f), g = first, all = List());
  if (f.disc < 0, return([first]));
  until (g == first, listput(~all, g); g = qfbred(g, 1));
  Vec(all);
}

isreduction(f, g) = #select(h -> h == g, reducedforms(f)) == 1;

isproduct(f, g, h) = isreduction(qfbcompraw(f, g), h);

iscycle(f, forms, t) =
{
  my(unit = quadunit(f.disc));
  isreduction(f, forms[1]) && reducedforms(forms[1]) == forms && trace(if (norm(unit) < 0, unit^2, unit)) == t;
}

issolved(f, n, pairs) = #qfbsolve(f, n, 3) == #pairs && #select(v -> qfeval(f, v) != n, pairs) == 0;

\\ PARI has the narrow group of a field only. Where that of an order differs from the wide one, their odd parts agree.
isgroup(D, narrow, wide, factors) =
{
  my(group = quadclassunit(D), twice = D > 0 && norm(quadunit(D)) > 0);
  if (wide != group.no || narrow != wide << twice || vecprod(factors) != narrow, return(0));
  if (!twice, return(factors == group.cyc));
  if (isfundamental(D), return(factors == bnfnarrow(bnfinit(quadpoly(D, 'y), 1))[2]));
  my(odd = v -> select(n -> n > 1, apply(n -> n >> valuation(n, 2), v)));
  odd(factors) == odd(group.cyc);
}
