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

\\ The least k for which a class's k-th power is principal is `order`.
hasorder(f, order) =
{
  my(D = f.disc, one = Qfb(1, D % 2, (D % 2 - D) / 4), isone = k -> isreduction(qfbpow(f, k), qfbred(one)));
  isone(order) && #select(p -> isone(order / p), factor(order)[, 1]) == 0;
}

\\ Gauss's characters of a fundamental discriminant, at a value that is prime to it.
characters(f) =
{
  my(D = f.disc, n = 0);
  forvec(v = [[0, 40], [0, 40]], n = qfeval(f, v); if (gcd(n, D) == 1, break));
  apply(p -> kronecker(n, p), select(p -> p > 2, factor(abs(D))[, 1]));
}

\\ The characters are constant on each genus, and tell the genera apart.
aregenera(genera) = my(own = apply(g -> Set(apply(characters, g)), genera)); #Set(own) == #genera && #concat(own) == #genera;

isnegativepell(D, pair) = my(unit = quadunit(D)); pair == if (norm(unit) < 0, [trace(unit), imag(unit)], []);

\\ Each form is the step of Zagier's reduction from the last, and the first comes only once.
iszagier(f, forms) =
{
  my(step = g -> qfeval(g, [(Vec(g)[2] + sqrtint(g.disc)) \ (2 * Vec(g)[1]) + 1, 1; -1, 0]));
  isreduction(f, qfbred(forms[1])) && #Set(forms) == #forms && apply(step, forms) == concat(forms[2..#forms], [forms[1]]);
}
