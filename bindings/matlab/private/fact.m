function value = fact(element, field)
    % One field of the query "info". One that is empty was left out, or needs an element that there is not.
    answer = query({'info'}, element);
    value = answer.(field);
    if isempty(value) && isfield(answer, 'omitted')
        error('infomod:refused', '%s', answer.omitted);
    elseif isempty(value) && isempty(answer.form)
        error('infomod:refused', 'the identity has no form');
    elseif isempty(value)
        error('infomod:refused', '%s is %s, and only the identity fixes it', element, answer.kind);
    end
end
