function check_class()
    % Tests BinaryQuadraticForm in Octave, with infomod-render on the PATH.
    here = fileparts(mfilename('fullpath'));
    project = fullfile(here, '..', '..', '..');
    warning('off', 'Octave:shadowed-function');
    addpath(fullfile(here, '..'), fullfile(here, 'screen'));
    folder = tempname;
    mkdir(folder);
    cd(folder);
    check_reference(project);
    check_methods();
    check_info();
    check_large_integers();
    check_errors();
    check_pictures();
    check_shells(project);
    check_manual(project);
    cd(here);
    confirm_recursive_rmdir(false);
    rmdir(folder, 's');
    disp('all checks passed');
end

function rows = reference(project, name)
    lines = strsplit(strtrim(fileread(fullfile(project, 'tests', 'data', [name '.jsonl']))), newline);
    rows = cellfun(@jsondecode, lines, 'UniformOutput', false);
    assert(numel(rows) >= 25);
end

function text = digits(array)
    % The entries of a numeric or a cell array, row by row.
    if ~iscell(array)
        array = num2cell(array);
    end
    text = cellfun(@(entry) num2str(entry, '%.0f'), reshape(array.', [], 1), 'UniformOutput', false);
end

function check_reference(project)
    for row = reference(project, 'indefinite')
        known = row{1};
        f = BinaryQuadraticForm(known.form{:});
        assert(digits({f.discriminant}), {known.discriminant});
        assert(digits(f.automorph()), vertcat(known.automorph{:}));
        assert(digits(f.signature()), known.signature);
        assert(f.cark_reduce() == BinaryQuadraticForm(known.nearest_spine_form{:}));
        assert([f.is_ambiguous(), f.is_reciprocal()], [known.ambiguous, known.reciprocal]);
    end
    for row = reference(project, 'definite')
        assert(reduce(BinaryQuadraticForm(row{1}.form{:})) == BinaryQuadraticForm(row{1}.reduced{:}));
    end
    for row = reference(project, 'representations')
        assert(size(solve(BinaryQuadraticForm(row{1}.form{:}), row{1}.n)), [str2double(row{1}.orbits), 2]);
    end
end

function check_methods()
    f = BinaryQuadraticForm.from_word('(LS)^2(L^2S)^3LSL');
    assert(f == BinaryQuadraticForm.from_matrix([16 -7; 7 -3]) && f ~= BinaryQuadraticForm(7, 19, 7));
    assert([f.a, f.b, f.c, f.evaluate(2, -1)], [7, -19, 7, 73]);
    assert(f.matrix(), [7 -9.5; -9.5 7]);
    [g, m] = f.gauss_reduce();
    assert(m.' * f.matrix() * m, g.matrix());
    assert([f.is_spinal(), f.is_reduced(), f.is_primitive(), g.is_spinal(), g.is_reduced()], logical([0 0 1 1 1]));
    assert(f.is_equivalent(g) && ~f.is_equivalent(BinaryQuadraticForm(1, 0, 1)));
    assert(automorph(BinaryQuadraticForm(1, 0, 1)), [0 -1; 1 0]);
    f = BinaryQuadraticForm(-14, 2, 1);
    assert([numel(f.spine()), numel(f.cycle()), numel(BinaryQuadraticForm.classes(-23))], [14, 2, 3]);
    assert(BinaryQuadraticForm(2, 1, 3) * BinaryQuadraticForm(2, 1, 3) == BinaryQuadraticForm(2, -1, 3));
end

function check_info()
    fields = info(BinaryQuadraticForm(-14, 2, 1));
    assert({fields.discriminant, fields.form, fields.automorph}, {60, [-14 2 1], [3 -1; -14 5]});
    assert({fields.type, fields.spinal, fields.signature, fields.pell}, {'hyperbolic', true, [6 1], [8 1]});
    assert(isempty(fields.negative_pell) && islogical(fields.reduced.gauss) && ischar(fields.fixed_points(2).exact));
    fields = info(BinaryQuadraticForm(1, 0, -991));
    assert(fields.automorph{1, 1}, '379516400906811930638014896080');
    assert({fields.continued_fraction.head, fields.continued_fraction.period(end)}, {31, 62});
    fields = info(BinaryQuadraticForm(2, 1, 3));
    assert({fields.gram, fields.kind, fields.matrix}, {[2 0.5; 0.5 3], 'positive definite', []});
end

function check_large_integers()
    f = BinaryQuadraticForm(1, 0, 1);
    assert(f.evaluate(2^26, 2^26), 2^53);
    assert(evaluate(BinaryQuadraticForm(2, 0, 1), 2^26, 1), '9007199254740993');
    assert(f.evaluate('100000000000000000000', -0), ['1' repmat('0', 1, 40)]);
    g = BinaryQuadraticForm(intmax('uint64'), int64(-2)^53 - 1, '+007');
    assert({g.a, g.b, g.c}, {'18446744073709551615', '-9007199254740993', 7});
    assert(g.matrix(), {g.a, '-9007199254740993/2'; '-9007199254740993/2', 7});
end

function refused(call, words)
    try
        call();
    catch problem
        assert(~isempty(strfind(problem.message, words)), problem.message);
        return
    end
    error('no error that says: %s', words);
end

function check_errors()
    refused(@() BinaryQuadraticForm(2^53 + 2, 0, 1), 'rounded');
    refused(@() BinaryQuadraticForm(single(2^25), 0, 1), 'rounded');
    refused(@() BinaryQuadraticForm(0.5, 0, 1), 'integer');
    refused(@() BinaryQuadraticForm('1; touch made', 0, 1), 'integer');
    refused(@() BinaryQuadraticForm.from_matrix([2 0; 0 1]), 'determinant 2');
    refused(@() BinaryQuadraticForm.from_word('I'), 'no form');
    refused(@() BinaryQuadraticForm.from_word('--help'), 'input');
    refused(@() BinaryQuadraticForm.from_word('L''; touch made; ''$(touch made)'), 'input');
    refused(@() spine(BinaryQuadraticForm(1, 0, 1)), 'definite');
    refused(@() automorph(BinaryQuadraticForm(1, 0, 2)), 'only the identity');
    refused(@() plot_cark(BinaryQuadraticForm(1, 0, 1), 2), 'name');
    assert(~exist('made', 'file'));
    programs = getenv('PATH');
    setenv('PATH', pwd);
    refused(@() discriminant(BinaryQuadraticForm(1, 0, 1)), 'not on the PATH');
    setenv('PATH', programs);
end

function check_pictures()
    f = BinaryQuadraticForm(-14, 2, 1);
    [~, expected] = system('printf ''[cark]\nform = [-14, 2, 1]'' | infomod-render - -o - --quiet');
    for name = {'a b.svg', '-it''s "so".svg', '$(touch made)`touch made`;&.svg'}
        f.plot_cark(name{1});
        assert(fileread(name{1}), expected);
    end
    assert(~exist('made', 'file'));
    depths = {'auto', 2};
    for index = 1:2
        [~, expected] = system(['infomod-render draw topograph -14,2,1 -q -o - depth=' num2str(depths{index})]);
        f.plot_topograph('topograph.svg', depths{2:index});
        assert(fileread('topograph.svg'), expected);
    end
    f.plot_geodesic('geodesic.pdf');
    assert(strncmp(fileread('geodesic.pdf'), '%PDF', 4));
    f.plot_cark();
    shown = getappdata(0, 'shown');
    assert(size(shown, 2) == 945 && size(shown, 3) == 3 && min(shown(:)) < 64);
end

function check_shells(project)
    f = BinaryQuadraticForm(-14, 2, 1);
    home = getenv('HOME');
    setenv('HOME', pwd);
    f.plot_cark('~/home.svg');
    setenv('HOME', home);
    assert(exist('home.svg', 'file') == 2);
    tcsh = fullfile(project, 'bindings', 'matlab', 'tests', 'tcsh');
    warning('off', 'Octave:shadowed-function');
    addpath(tcsh);
    assert(discriminant(f) == 60);
    f.plot_cark('now!then.svg');
    refused(@() spine(BinaryQuadraticForm(1, 0, 1)), 'definite');
    rmpath(tcsh);
    assert(~isempty(getenv('INFOMOD_LINE')) && exist('now!then.svg', 'file') == 2);
end

function check_manual(project)
    example = regexp(fileread(fullfile(project, 'docs', 'bindings.md')), '```matlab\n(.*?)```', 'tokens', 'once');
    for line = strsplit(strtrim(example{1}), newline)
        parts = strsplit(line{1}, '% ');
        if numel(parts) == 2
            assert(eval(parts{1}), eval(parts{2}));
        else
            eval(parts{1});
        end
    end
    assert(exist('cark.pdf', 'file') == 2);
end
