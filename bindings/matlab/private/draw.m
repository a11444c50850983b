function draw(scene, file)
    % Draws a scene's text into a file or, if the file's name is empty, onto the screen.
    if ~ischar(file) && ~isa(file, 'string')
        error('infomod:input', 'the file must be a name; the depth comes after it');
    end
    source = [tempname '.toml'];
    handle = fopen(source, 'w');
    fwrite(handle, scene);
    fclose(handle);
    remove_source = onCleanup(@() delete(source));
    if ~isempty(char(file))
        run_program({source, ['--output=' from_home(char(file))]});
        return
    end
    picture = [tempname '.png'];
    run_program({source, ['--output=' picture], '--dpi=200'});
    remove_picture = onCleanup(@() delete(picture));
    imshow(imread(picture));
end

function name = from_home(name)
    % No shell sees the name unquoted, so none expands its tilde.
    if strncmp(name, '~/', 2) && ~isempty(getenv('HOME'))
        name = [getenv('HOME') name(2:end)];
    end
end
