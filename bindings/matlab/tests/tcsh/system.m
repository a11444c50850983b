function [status, output] = system(line)
    % Runs a line as Matlab does for a user whose shell is tcsh.
    setenv('INFOMOD_LINE', line);
    [status, output] = builtin('system', 'tcsh -f -c "$INFOMOD_LINE"');
end
