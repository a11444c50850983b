function value = to_numbers(value)
    % A query's answer with numbers for its decimal strings: a row for a list, and a matrix for a list of rows.
    if isstruct(value)
        value = arrayfun(@(one) structfun(@to_numbers, one, 'UniformOutput', false), value);
    elseif iscellstr(value) && ~isempty(value)
        value = to_array({value}, numel(value));
    elseif iscell(value)
        value = to_array(value, 2);
    elseif ischar(value) && ~isempty(regexp(value, '^-?\d+$', 'once'))
        value = from_digits(value);
    end
end
