//! Lets a page in: checks its code and its name, and finds its visit or starts one.

use std::ops::RangeInclusive;

use axum::extract::ws::WebSocket;
use tokio::time::{sleep, timeout};

use super::link::host;
use super::messages::{CloseReason, Farewell, Hello, Incoming, Outgoing};
use super::session_store::{PageVisit, SessionGuard, SessionStore};
use super::socket::{Reader, Stop, Writer, split};
use crate::class::{MAX_NAME_CHARS, Token, as_one_word, is_a_name};
use crate::classroom::caps::limits::{TIME_TO_LOG_IN, TIME_TO_REJECT};
use crate::classroom::state::{Caller, ServerOptions};
use crate::page::Session;
use crate::ui::Motion;

/// A shorter token could be guessed, and a longer one would swell the journal.
const TOKEN_BYTES: RangeInclusive<usize> = 16..=64;

pub(super) async fn receive(socket: WebSocket, caller: &Caller, session_store: &SessionStore) {
    let (mut reader, writer) = split(socket);
    // It is boxed so that its room is given back once the page is in.
    let farewell = match Box::pin(let_in(&mut reader, &writer, caller, session_store)).await {
        Ok((hello, guard, visit)) => {
            let socket = (&mut reader, &writer);
            let claims = guard.claims.clone();
            let (visit, farewell) =
                host(&caller.server, visit, hello.size.into(), socket, claims).await;
            session_store.leave(guard, visit);
            farewell
        }
        Err(Stop::Told(farewell)) => Some(farewell),
        Err(Stop::Gone) => None,
    };
    writer.close(farewell).await;
}

async fn let_in(
    reader: &mut Reader,
    writer: &Writer,
    caller: &Caller,
    session_store: &SessionStore,
) -> Result<(Hello, SessionGuard, PageVisit), Stop> {
    let Ok(first) = timeout(TIME_TO_LOG_IN, reader.next()).await else {
        let seconds = TIME_TO_LOG_IN.as_secs();
        return Err(Stop::refusal(format!(
            "This page took over {seconds} seconds to join."
        )));
    };
    let Incoming::Hello(hello) = first? else {
        return Err(Stop::nonsense());
    };
    if !caller.server.check_code(caller.address, &hello.code).await {
        sleep(TIME_TO_REJECT).await;
        let words = "That is not the code. Check it, and try again.";
        return Err(Stop::Told(Farewell::new(CloseReason::Code, words)));
    }
    let options = &caller.server.options;
    let asks_name = options.asks_name();
    if asks_name && let Some(reason) = why_not_a_name(hello.name.trim()) {
        return Err(Stop::Told(Farewell::new(CloseReason::Name, reason)));
    }
    caller.admission.send_replace(true);

    let claimed = session_store.claim(&hello.ticket).await;
    let is_new = claimed.is_none();
    let (guard, mut visit) = match claimed {
        Some(claimed) => claimed,
        None => {
            let ticket = new_ticket()?;
            let visit = start_visit(options, &hello, &ticket);
            (session_store.enter(ticket).await, visit)
        }
    };
    visit.guest.app_mut().correct_name(as_one_word(&hello.name));
    // Acts that the last connection left waiting are sent again.
    visit.forget_input();
    let welcome = Outgoing::Welcome {
        ticket: &guard.ticket,
        is_new,
        asks_name,
        done: visit.guest.last_number(),
    };
    writer.clone().send(vec![welcome.json()]).await;
    Ok((hello, guard, visit))
}

/// A page that has given no name yet is only to ask for one, so the reason is then empty.
fn why_not_a_name(name: &str) -> Option<String> {
    if name.is_empty() {
        return Some(String::new());
    }
    if name.chars().count() > MAX_NAME_CHARS {
        return Some(format!(
            "A name can have at most {MAX_NAME_CHARS} characters."
        ));
    }
    if !is_a_name(&as_one_word(name)) {
        return Some(format!(
            "\"{name}\" could be anyone. Give a name that your teacher will know you by."
        ));
    }
    None
}

fn new_ticket() -> Result<String, Stop> {
    let mut bytes = [0; 16];
    match getrandom::fill(&mut bytes) {
        Ok(()) => Ok(format!("{:032x}", u128::from_le_bytes(bytes))),
        Err(error) => Err(Stop::refusal(format!(
            "The server cannot make a ticket: {error}."
        ))),
    }
}

fn start_visit(options: &ServerOptions, hello: &Hello, ticket: &str) -> PageVisit {
    let token = if TOKEN_BYTES.contains(&hello.token.len()) {
        &hello.token
    } else {
        ticket
    };
    let motion = if hello.reduces_motion {
        Motion::Off
    } else {
        options.motion
    };
    let app = options.new_app(
        as_one_word(&hello.name),
        Some(Token(token.to_owned())),
        motion,
    );
    if options.is_first_given {
        PageVisit::new(Session::on_given_work(app))
    } else {
        PageVisit::new(Session::new(app))
    }
}
