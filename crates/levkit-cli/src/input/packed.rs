//! The cells of a table in one string. A string for each would take several times the memory.

pub struct PackedRows {
    text: String,
    /// Where each cell starts in the text, and each row among the cells. Last, where they all end.
    cells: Vec<usize>,
    rows: Vec<usize>,
}

impl<R: IntoIterator<Item = String>> FromIterator<R> for PackedRows {
    fn from_iter<I: IntoIterator<Item = R>>(rows: I) -> Self {
        let mut packed = Self { text: String::new(), cells: vec![0], rows: vec![0] };
        for row in rows {
            for cell in row {
                packed.text += &cell;
                packed.cells.push(packed.text.len());
            }
            packed.rows.push(packed.cells.len() - 1);
        }
        packed
    }
}

impl PackedRows {
    pub fn len(&self) -> usize {
        self.rows.len() - 1
    }

    /// Empty if the row ends before it.
    pub fn cell(&self, row: usize, column: usize) -> &str {
        match self.cells[self.rows[row]..=self.rows[row + 1]].get(column..column + 2) {
            Some(ends) => &self.text[ends[0]..ends[1]],
            None => "",
        }
    }

    /// Three loops with no branch to mispredict, so that many misses are under way at once.
    pub fn prefetch(&self, mut places: Vec<usize>) {
        places.iter_mut().for_each(|place| *place = self.rows[*place]);
        places.iter_mut().for_each(|place| *place = self.cells[*place]);
        let byte = |at: usize| self.text.as_bytes().get(at).copied().unwrap_or(0);
        std::hint::black_box(places.iter().fold(0, |any, &start| any | byte(start) | byte(start + 32)));
    }
}
