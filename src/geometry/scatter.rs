//! Things at points of the page, kept in square cells so that those near a place are found at once.

use std::collections::HashMap;

use kurbo::Point;

pub(crate) struct Scatter<T> {
    side: f64,
    cells: HashMap<[i64; 2], Vec<(Point, T)>>,
}

impl<T> Scatter<T> {
    pub fn new(side: f64) -> Self {
        Self { side, cells: HashMap::new() }
    }

    fn cell(&self, at: Point) -> [i64; 2] {
        [at.x, at.y].map(|part| (part / self.side).floor() as i64)
    }

    pub fn add(&mut self, at: Point, thing: T) {
        self.cells.entry(self.cell(at)).or_default().push((at, thing));
    }

    /// The things within a distance, which is at most the side of a cell.
    pub fn near(&self, at: Point, distance: f64) -> impl Iterator<Item = &(Point, T)> {
        let [column, row] = self.cell(at);
        let block = (-1..=1).flat_map(move |right| (-1..=1).map(move |down| [column + right, row + down]));
        block.filter_map(|cell| self.cells.get(&cell)).flatten().filter(move |(point, _)| point.distance(at) < distance)
    }
}
