//! Gives the right answer to whatever is being asked, through the keys.

use super::Driver;
use crate::explain::{Detail, Rows, Spacing, Terms, TraceRow, trace_rows};
use crate::machine::{MoveKind, moves_of};
use crate::practice::Form;
use crate::ui::{Input, Key};

impl Driver {
    pub(super) fn answer_rightly(&mut self) -> &mut Self {
        let quiz = self.app.quiz().unwrap();
        let typed = |text: &str| {
            [Key::Ctrl('u')]
                .into_iter()
                .chain(text.chars().map(Key::Char))
                .collect::<Vec<_>>()
        };
        let keys = match &quiz.form {
            Form::Choose(poll) => {
                vec![Key::Char(
                    (b'a' + poll.place_of(&poll.right().judgement).unwrap() as u8).into(),
                )]
            }
            Form::Type(_) => [typed(&quiz.answer()), vec![Key::Enter]].concat(),
            Form::Point => {
                let fault = (0..).find(|&id| quiz.question.is_fault(id)).unwrap();
                [vec![Key::Right; fault as usize + 1], vec![Key::Enter]].concat()
            }
            &Form::Move { until } => {
                let due = moves_of(quiz.run()).filter(|&(step, made)| {
                    step > quiz.stepper.step() && step <= until && made.kind != MoveKind::Stop
                });
                due.map(|(_, made)| Key::Char(b"oupd"[made.kind as usize].into()))
                    .collect()
            }
            Form::FillTable => {
                let row_keys = |row: TraceRow| {
                    let [stack, output] = row.state.cells(row.task, Spacing::Spaced);
                    let output = if row.task.scans_infix() {
                        [vec![Key::Tab], typed(&output)].concat()
                    } else {
                        Vec::new()
                    };
                    [typed(&stack), output, vec![Key::Enter]].concat()
                };
                let rows = trace_rows(Terms::new(quiz.run(), Detail::Complete), Rows::Symbol, None);
                rows.filter(TraceRow::is_asked_for)
                    .flat_map(row_keys)
                    .collect()
            }
        };
        keys.into_iter()
            .for_each(|key| _ = self.send(Input::Key(key)).wait(500));
        self
    }
}
