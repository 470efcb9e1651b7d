//! `shunt test`, and the advice that it gives.

mod advice;
mod programs;
