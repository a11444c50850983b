function output = run_program(words)
    % Runs infomod-render with these arguments. Its message becomes the error if it fails.
    messages = tempname;
    words = cellfun(@quoted, words, 'UniformOutput', false);
    [status, output] = run_line(['infomod-render ' strjoin(words, ' ') ' 2>' quoted(messages)]);
    said = '';
    if exist(messages, 'file')
        said = strtrim(fileread(messages));
        delete(messages);
    end
    % The statuses with which sh and cmd say that there is no such program.
    if status == 127 || status == 9009
        error('infomod:missing', 'infomod-render is not on the PATH: %s', said);
    elseif status ~= 0
        error('infomod:refused', '%s', regexprep(said, '^error: ', ''));
    end
end

function [status, output] = run_line(line)
    % The user's shell may be csh, which quotes and redirects in its own way. So sh reads the line from a file.
    if ispc
        [status, output] = system(line);
        return
    end
    script = tempname;
    handle = fopen(script, 'w');
    fprintf(handle, '%s\n', line);
    fclose(handle);
    remove_script = onCleanup(@() delete(script));
    [status, output] = system(['/bin/sh ' quoted(script)]);
end

function word = quoted(word)
    % One argument, in a way that the shell reads as text.
    if any(word == 0) || (ispc && any(ismember(word, ['"%!' char([10 13])])))
        error('infomod:input', 'this text has a character that the shell can not pass on: %s', word);
    elseif ispc
        word = ['"' regexprep(word, '(\\+)$', '$1$1') '"'];
    else
        word = ['''' strrep(word, '''', '''\''''') ''''];
    end
end
