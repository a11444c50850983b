function forms = to_forms(triples)
    % A list of triples of decimal strings as a row of forms.
    forms = cellfun(@(triple) BinaryQuadraticForm(triple{:}), triples.', 'UniformOutput', false);
end
