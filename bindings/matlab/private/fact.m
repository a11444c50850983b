function value = fact(element, field)
    % One field of the query "info". It is an error if the field does not apply or was left out.
    answer = query({'info'}, element);
    value = answer.(field);
    if isempty(value) && isfield(answer, 'omitted')
        error('infomod:refused', '%s', answer.omitted);
    elseif isempty(value) && isempty(answer.form)
        error('infomod:refused', 'the identity has no form');
    elseif isempty(value)
        error('infomod:refused', '%s is %s, so it has no %s', element, answer.kind, field);
    end
end
