//! Lets a page in: checks its code, and finds its visit or starts one with its progress.

use std::ops::RangeInclusive;

use axum::extract::ws::WebSocket;
use tokio::time::{sleep, timeout};

use super::link::host;
use super::messages::{CloseReason, Farewell, FromPage, Hello, Loaded, ToPage};
use super::session_store::{SessionGuard, SessionStore};
use super::socket::{Reader, Stop, Writer, split};
use super::uploads::Uploads;
use crate::class::{Token, as_one_word};
use crate::classroom::limits::{TIME_TO_LOG_IN, TIME_TO_REJECT};
use crate::classroom::state::{Caller, ServerState};
use crate::classroom::visit::Visit;
use crate::ui::{Medium, Motion};

/// A shorter token could be guessed, and a longer one would swell the journal.
const TOKEN_BYTES: RangeInclusive<usize> = 16..=64;

pub(super) async fn receive(socket: WebSocket, caller: &Caller, session_store: &SessionStore) {
    let (mut reader, writer) = split(socket);
    // It is boxed so that its room is given back once the page is in.
    let farewell = match Box::pin(let_in(&mut reader, &writer, caller, session_store)).await {
        Ok((hello, guard, visit)) => {
            let (visit, farewell) = host(
                &caller.server,
                visit,
                hello.size.into(),
                (&mut reader, &writer),
                guard.claims.clone(),
            )
            .await;
            session_store.leave(guard, visit);
            farewell
        }
        Err(Stop::Told(farewell)) => Some(farewell),
        Err(Stop::Gone) => None,
    };
    writer.close(farewell).await;
}

async fn in_time<T>(reading: impl Future<Output = Result<T, Stop>>) -> Result<T, Stop> {
    let too_slow = |_| {
        Stop::refusal(format!(
            "This page took over {} seconds to join.",
            TIME_TO_LOG_IN.as_secs()
        ))
    };
    timeout(TIME_TO_LOG_IN, reading).await.map_err(too_slow)?
}

async fn let_in(
    reader: &mut Reader,
    writer: &Writer,
    caller: &Caller,
    session_store: &SessionStore,
) -> Result<(Hello, SessionGuard, Visit), Stop> {
    let FromPage::Hello(hello) = in_time(reader.next()).await? else {
        return Err(Stop::nonsense());
    };
    if !caller.server.check_code(caller.address, &hello.code).await {
        sleep(TIME_TO_REJECT).await;
        return Err(Stop::Told(Farewell::new(
            CloseReason::Code,
            "That is not the code. Check it, and try again.",
        )));
    }
    caller.admission.send_replace(true);
    if let Some((guard, visit)) = session_store
        .claim(hello.ticket.as_deref().unwrap_or_default())
        .await
    {
        return Ok((hello, guard, visit));
    }
    let random = || {
        getrandom::u64()
            .map_err(|error| Stop::refusal(format!("The server cannot make a ticket: {error}.")))
    };
    let ticket = format!("{:016x}{:016x}", random()?, random()?);
    writer
        .clone()
        .send(vec![ToPage::Welcome(&ticket).json()])
        .await;
    let uploads = in_time(Uploads::read(reader)).await?;
    let token = if TOKEN_BYTES.contains(&hello.token.len()) {
        Token(hello.token.clone())
    } else {
        Token(ticket.clone())
    };
    let (visit, loaded) = start_visit(&caller.server, &hello, token, uploads).await;
    if let Some(loaded) = loaded {
        writer
            .clone()
            .send(vec![ToPage::Loaded(&loaded).json()])
            .await;
    }
    Ok((hello, session_store.enter(ticket).await, visit))
}

async fn start_visit(
    server: &ServerState,
    hello: &Hello,
    token: Token,
    uploads: Uploads,
) -> (Visit, Option<Loaded>) {
    let motion = if hello.reduces_motion {
        Motion::Off
    } else {
        server.options.motion
    };
    let visit = Visit::new(
        &server.options,
        as_one_word(&hello.name),
        Some(token),
        Medium::Page,
        motion,
    );
    let load = move |visit: &mut Visit| {
        let (history, loaded) = uploads.merge();
        visit.load(history);
        loaded
    };
    visit.on_a_worker(&server.workers, load).await
}
