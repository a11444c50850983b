function f = form_of_element(element)
    % The form of a word or a matrix, given as text.
    coefficients = fact(element, 'form');
    f = BinaryQuadraticForm(coefficients{:});
end
