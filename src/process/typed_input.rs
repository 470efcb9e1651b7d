//! A program's standard input, in a pipe that shows afterwards whether any of it was read.

use std::io::{self, PipeReader, Read, Write};

pub(super) struct TypedInput {
    pipe: PipeReader,
    length: usize,
}

impl TypedInput {
    /// The input ends after `text`, so a program that asks for more is told that there is none.
    pub fn new(text: String) -> io::Result<Self> {
        let (pipe, mut writer) = io::pipe()?;
        let length = text.len();
        // A long text does not fit in the pipe all at once.
        std::thread::spawn(move || writer.write_all(text.as_bytes()));
        Ok(Self { pipe, length })
    }

    pub fn for_program(&self) -> io::Result<PipeReader> {
        self.pipe.try_clone()
    }

    /// Whether the program read its input. It is asked once the program has ended. With nothing
    /// typed, there was nothing to ignore.
    pub fn was_read(mut self) -> io::Result<bool> {
        let left = self.pipe.read_to_end(&mut Vec::new())?;
        Ok(self.length == 0 || left < self.length)
    }
}
