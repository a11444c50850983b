function imshow(pixels)
    % Stands in for the screen, which the tests do not have.
    setappdata(0, 'shown', pixels);
end
