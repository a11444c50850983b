function array = to_array(rows, columns)
    % Rows of decimal strings as a numeric array, or as a cell array if an entry is too large for that.
    if isempty(rows)
        array = zeros(0, columns);
        return
    end
    array = cellfun(@from_digits, [rows{:}].', 'UniformOutput', false);
    if ~any(cellfun(@ischar, array(:)))
        array = cell2mat(array);
    end
end
