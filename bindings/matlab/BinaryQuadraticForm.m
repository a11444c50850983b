classdef BinaryQuadraticForm
    % BINARYQUADRATICFORM  The form a*x^2 + b*x*y + c*y^2, with integers of any size.
    %   f = BinaryQuadraticForm(-14, 2, 1);  f.signature()  f.plot_cark('cark.pdf')
    %
    %   An integer is a number up to 2^53 and a string of digits past it, in and out.
    %   An array that holds such a string is a cell array, and so is a list of forms.
    %   The program infomod-render, which must be on the PATH, does all of the mathematics.

    properties (SetAccess = private)
        a
        b
        c
    end

    methods (Static)

        function f = from_word(word)
            % The form of a word in S, L and T, such as '(LS)^2 L^2 S'.
            f = form_of_element(char(word));
        end

        function f = from_matrix(m)
            % The form of a 2-by-2 matrix of determinant 1.
            if ~isequal(size(m), [2 2])
                error('infomod:input', 'a matrix has two rows and two columns');
            end
            if ~iscell(m)
                m = num2cell(m);
            end
            entries = cellfun(@to_digits, m.', 'UniformOutput', false);
            f = form_of_element(sprintf('[%s,%s;%s,%s]', entries{:}));
        end

        function forms = classes(discriminant)
            % A reduced form for each class of primitive forms.
            answer = query({'classes'}, to_digits(discriminant));
            forms = to_forms(answer.classes);
        end

    end

    methods

        function f = BinaryQuadraticForm(a, b, c)
            f.a = from_digits(to_digits(a));
            f.b = from_digits(to_digits(b));
            f.c = from_digits(to_digits(c));
        end

        function text = char(f)
            text = sprintf('(%s,%s,%s)', to_digits(f.a), to_digits(f.b), to_digits(f.c));
        end

        function disp(f)
            fprintf('  BinaryQuadraticForm%s\n', char(f));
        end

        function yes = eq(f, g)
            yes = strcmp(char(f), char(g));
        end

        function yes = ne(f, g)
            yes = ~eq(f, g);
        end

        function h = mtimes(f, g)
            % The reduced form that stands for the product of two classes.
            answer = query({'compose'}, char(f), char(g));
            h = BinaryQuadraticForm(answer.form{:});
        end

        function value = evaluate(f, x, y)
            % The value at (x, y).
            answer = query({'evaluate'}, char(f), to_digits(x), to_digits(y));
            value = from_digits(answer.value);
        end

        function fields = info(f)
            % The fields of the query "info" as a struct. One that does not apply is empty.
            fields = to_numbers(query({'info'}, char(f)));
        end

        function d = discriminant(f)
            % The number b^2 - 4ac.
            d = from_digits(fact(char(f), 'discriminant'));
        end

        function m = matrix(f)
            % The symmetric matrix [a, b/2; b/2, c].
            m = to_array(fact(char(f), 'gram'), 2);
        end

        function yes = is_primitive(f)
            % Whether gcd(a, b, c) = 1.
            yes = fact(char(f), 'primitive');
        end

        function yes = is_spinal(f)
            % Whether the form is indefinite and lies on the spine of its cark.
            answer = query({'info'}, char(f));
            yes = isequal(answer.spinal, true);
        end

        function yes = is_reduced(f)
            % Whether the form is reduced: as Gauss has it if indefinite, else as Lagrange has.
            senses = fact(char(f), 'reduced');
            yes = any([senses.gauss, senses.lagrange]);
        end

        function yes = is_ambiguous(f)
            % Whether the form is equivalent to (a, -b, c).
            yes = fact(char(f), 'ambiguous');
        end

        function yes = is_reciprocal(f)
            % Whether the form is equivalent to (-a, -b, -c).
            yes = fact(char(f), 'reciprocal');
        end

        function [yes, m] = is_equivalent(f, g)
            % Whether a matrix of determinant 1 takes f to g, and that matrix.
            answer = query({'equivalent'}, char(f), char(g));
            yes = answer.equivalent;
            m = to_array(answer.matrix, 2);
        end

        function [g, m] = reduce(f, method)
            % The first reduced form, and the matrix that takes f to it.
            % The method is 'gauss', 'cark', 'lagrange' or 'zagier'; by default, that of the form's kind.
            command = {'reduce'};
            if nargin > 1
                command{2} = ['--method=' char(method)];
            end
            answer = query(command, char(f));
            g = BinaryQuadraticForm(answer.form{:});
            m = to_array(answer.matrix, 2);
        end

        function [g, m] = gauss_reduce(f)
            % The first Gauss-reduced form of an indefinite form, and the matrix.
            [g, m] = reduce(f, 'gauss');
        end

        function [g, m] = cark_reduce(f)
            % The nearest form on the spine of an indefinite form, and the matrix.
            [g, m] = reduce(f, 'cark');
        end

        function forms = spine(f)
            % The form of every edge of the spine, counter-clockwise.
            answer = query({'spine'}, char(f));
            forms = to_forms(answer.forms);
        end

        function forms = cycle(f)
            % Gauss's cycle of reduced forms.
            answer = query({'spine', '--reduced'}, char(f));
            forms = to_forms(answer.reduced);
        end

        function runs = signature(f)
            % The lengths of the runs of branches on one side of the spine.
            answer = query({'spine', '--reduced'}, char(f));
            runs = to_array({answer.signature}, numel(answer.signature));
        end

        function m = automorph(f)
            % The generator of the form's stabiliser, which for an indefinite form is the fundamental automorph.
            m = to_array(fact(char(f), 'matrix'), 2);
        end

        function pairs = solve(f, n)
            % The solutions of f(x, y) = n: a row [x, y] for each orbit.
            answer = query({'solve'}, char(f), to_digits(n));
            pairs = to_array(answer.solutions, 2);
        end

        function plot_cark(f, file, depth)
            % Draws the cark into a file, in the format of its extension. With no file, or '', shows it.
            if nargin < 2
                file = '';
            end
            if nargin < 3
                depth = 3;
            end
            draw(sprintf('[cark]\nform = "%s"\ndepth = "%s"\n', char(f), to_digits(depth)), file);
        end

        function plot_topograph(f, file, depth)
            % Draws Conway's topograph likewise. Without a depth, it goes as deep as its faces can be numbered.
            if nargin < 2
                file = '';
            end
            if nargin < 3
                depth = 'auto';
            elseif ~strcmp(depth, 'auto')
                depth = to_digits(depth);
            end
            draw(sprintf('[topograph]\nform = "%s"\ndepth = "%s"\n', char(f), depth), file);
        end

        function plot_geodesic(f, file)
            % Draws the geodesic in the upper half-plane into a file. With no file, shows it.
            if nargin < 2
                file = '';
            end
            draw(sprintf('[plane]\ngeodesics = { form = "%s" }\n', char(f)), file);
        end

    end
end
