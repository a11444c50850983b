function value = from_digits(text)
    % An integer or a half such as '11/2' as a number if a double holds it exactly, and else as it is.
    parts = strsplit(text, '/');
    number = str2double(parts{1});
    value = text;
    if abs(number) <= flintmax && strcmp(sprintf('%.0f', number), parts{1})
        value = number / numel(parts);
    end
end
