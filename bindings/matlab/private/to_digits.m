function digits = to_digits(value)
    % An integer as decimal text. A number that may already have been rounded is refused.
    if isa(value, 'string')
        value = char(value);
    end
    if ischar(value) && isrow(value) && ~isempty(regexp(value, '^\s*[-+]?\d+\s*$', 'once'))
        digits = regexprep(strtrim(value), {'^\+', '^(-?)0+(\d)', '^-0$'}, {'', '$1$2', '0'});
    elseif isinteger(value) && isscalar(value)
        digits = sprintf(format_of(value), value);
    elseif ~(isfloat(value) && isscalar(value) && isreal(value) && value == round(value))
        error('infomod:input', 'this must be an integer, or a string of digits');
    elseif abs(value) > flintmax(class(value))
        error('infomod:input', 'this number may have been rounded: give it as a string of digits');
    else
        % Adding 0 turns -0 into 0.
        digits = sprintf('%.0f', value + 0);
    end
end

function format = format_of(value)
    format = '%d';
    if isa(value, 'uint64')
        format = '%u';
    end
end
