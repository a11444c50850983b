function answer = query(command, varargin)
    % Runs a query, given as its name and flags, and then its operands. After "--" none is taken for a flag.
    answer = jsondecode(run_program([command, {'--json', '--'}, varargin]));
end
