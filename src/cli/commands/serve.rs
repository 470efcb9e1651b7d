//! `shunt serve`.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;

use super::teaching::{Keeping, Lecture, recover_classes};
use crate::class::Event;
#[cfg(feature = "web")]
use crate::classroom::web::{PageUrl, WebOptions};
use crate::classroom::{
    Hub, JoinCode, Server, ServerOptions, WaysIn, host_key, new_code, recent_code,
};
use crate::cli::encoding::EncodingOption;
use crate::cli::failure::{Failure, Finished, tell};
use crate::cli::homework::{HomeworkFile, Keeper};
use crate::cli::options::{DisplayOptions, VisualizerOptions};
use crate::cli::screen::{self, fresh_seed};
use crate::cli::shield::unshield;
use crate::clock::now;
use crate::explain::text::grouped;
use crate::files::{data_path, load_lesson};
use crate::lesson::{Lesson, Setup};
use crate::number::Budget;
use crate::progress::History;
use crate::ui::class::{Invitation, LiveClass};
use crate::ui::{DropBox, Host, Learner, Motion, Shared, Slideshow};

const USUAL_PORT: u16 = 2222;
#[cfg(feature = "web")]
const USUAL_WEB_PORT: u16 = 8080;

#[derive(Args)]
pub(crate) struct Arguments {
    /// The expression to open on
    #[arg(value_name = "EXPR", value_parser = unshield, conflicts_with = "lesson")]
    expression: Option<String>,
    /// The lesson to open on
    #[arg(long, alias = "file", value_name = "NAME|FILE")]
    lesson: Option<String>,
    /// Where to listen; 0.0.0.0:2222 opens it to the room [default: 127.0.0.1:2222]
    #[arg(long, value_name = "ADDR:PORT", value_parser = ssh_address)]
    listen: Option<SocketAddr>,
    /// Also serve a page for phones there, as in 0.0.0.0:8080
    #[cfg(feature = "web")]
    #[arg(long, value_name = "ADDR:PORT", value_parser = web_address)]
    web: Option<SocketAddr>,
    /// The link to show for that page, if it is behind a proxy or a tunnel
    #[cfg(feature = "web")]
    #[arg(long, requires = "web", value_parser = PageUrl::parse)]
    url: Option<PageUrl>,
    /// The name or address to tell students [default: the likeliest of this machine's]
    #[arg(long, value_name = "HOST")]
    address: Option<String>,
    /// The join code [default: eight random digits, which a restart within three hours keeps]
    #[arg(long, value_parser = JoinCode::parse)]
    code: Option<JoinCode>,
    /// Make a new random code, even if the last one is recent
    #[arg(long, conflicts_with = "code")]
    new_code: bool,
    /// Run with no terminal and no teacher: each student is on their own
    #[arg(long)]
    headless: bool,
    /// The host key, made if it is missing [default: in the data folder]
    #[arg(long, value_name = "FILE")]
    host_key: Option<PathBuf>,
    /// Append the answers to this CSV file; with --headless, those to --lesson [default, in a
    /// class: a new one in the data folder]
    #[arg(long, value_name = "FILE")]
    results: Option<PathBuf>,
    /// Save no answers, and keep no journal to resume the class from
    #[arg(long, conflicts_with = "results")]
    no_results: bool,
    #[command(flatten)]
    encoding: EncodingOption,
    #[command(flatten)]
    opening: VisualizerOptions,
}

fn ssh_address(text: &str) -> Result<SocketAddr, String> {
    address(text, USUAL_PORT)
}

#[cfg(feature = "web")]
fn web_address(text: &str) -> Result<SocketAddr, String> {
    address(text, USUAL_WEB_PORT)
}

/// Reads an address, a port or both. No name is looked up, since the server contacts no host.
fn address(text: &str, usual_port: u16) -> Result<SocketAddr, String> {
    let text = text.replacen("localhost", "127.0.0.1", 1);
    if let Ok(address) = text.parse() {
        Ok(address)
    } else if let Ok(port) = text.parse() {
        Ok(SocketAddr::from((Ipv4Addr::LOCALHOST, port)))
    } else if let Ok(ip) = text.parse::<IpAddr>() {
        Ok(SocketAddr::new(ip, usual_port))
    } else {
        Err(format!(
            "give an IP address and a port, as in 0.0.0.0:{usual_port}"
        ))
    }
}

/// What a visitor starts with. Nobody's practice is saved on a server: it lasts for the visit.
fn new_visit(slideshow: Slideshow, motion: Motion) -> Shared {
    let learner = Learner::new(
        History::default(),
        slideshow.player().lesson(),
        fresh_seed(),
    );
    Shared::new(slideshow, learner, Host::remote(now), motion)
}

pub(crate) fn run(arguments: Arguments, display: &DisplayOptions) -> Finished {
    let setup = arguments.opening.setup()?;
    let lesson = first_lesson(&arguments, &setup)?;
    let motion = display.motion()?;
    if arguments.headless {
        return run_headless(&arguments, lesson, setup, display);
    }
    let first = Slideshow::new(lesson, setup, Budget::REMOTE);
    screen::require_terminal("`shunt serve --headless`")?;
    let keeping = match &arguments.results {
        Some(path) => Keeping::In(path),
        None if arguments.no_results => Keeping::Nothing,
        None => Keeping::InDataFolder,
    };
    let lecture = Lecture::prepare(keeping, &first).map_err(Failure::Usage)?;
    let server = start_server(&arguments, &first, Some(lecture.hub.clone()), None, display)?;
    let finished = lecture.give(&server, new_visit(first, motion), display);
    server.close();
    finished
}

fn run_headless(
    arguments: &Arguments,
    mut lesson: Lesson,
    setup: Setup,
    display: &DisplayOptions,
) -> Finished {
    screen::require_escape_codes()?;
    let mut homework = None;
    if let Some(path) = &arguments.results {
        if arguments.lesson.is_none() {
            return Err(Failure::usage(
                "with --headless, --results needs the --lesson whose answers it is to keep",
            ));
        }
        let (set, file) = HomeworkFile::open(path, lesson, &setup, Keeper::Server)?;
        lesson = set;
        homework = Some(file);
    }
    let first = Slideshow::new(lesson, setup, Budget::REMOTE);
    let drop_box = homework.clone().map(|file| file as Arc<dyn DropBox>);
    let server = start_server(arguments, &first, None, drop_box, display)?;
    recover_classes(None, None);
    let stopped = server.wait_for_signal(|| announce(&server.invitation));
    server.close();
    if let Some(file) = homework {
        file.close()?;
    }
    Ok(stopped?)
}

fn start_server(
    arguments: &Arguments,
    first: &Slideshow,
    hub: Option<Arc<Hub>>,
    drop_box: Option<Arc<dyn DropBox>>,
    display: &DisplayOptions,
) -> Result<Server, Failure> {
    let key_path = match &arguments.host_key {
        Some(path) => path.clone(),
        None => data_path("host_key").map_err(Failure::Usage)?,
    };
    let key = host_key(&key_path).map_err(Failure::Usage)?;
    let code = join_code(arguments).map_err(Failure::Usage)?;
    // Students have terminals of their own, so only the options limit their themes.
    let options = ServerOptions {
        first: first.clone(),
        is_first_given: arguments.expression.is_some() || arguments.lesson.is_some(),
        hub: hub.clone(),
        drop_box,
        new_visit,
        theme: display.theme_given(|_| None),
        motion: display.motion()?,
        on_turning_away: Box::new(move |capacity| match &hub {
            Some(hub) => hub.send(Event::TurnAway(capacity)),
            None => tell(format!(
                "note: someone was turned away: the server is full at {}",
                grouped(capacity)
            )),
        }),
    };
    let mut server =
        Server::start(ways_in(arguments), key, code, options).map_err(Failure::Usage)?;
    if let Some(address) = &arguments.address {
        server.invitation.hosts = vec![address.clone()];
    }
    Ok(server)
}

fn join_code(arguments: &Arguments) -> Result<JoinCode, String> {
    match (&arguments.code, data_path("join_code.json")) {
        (Some(code), _) => Ok(code.clone()),
        (None, Ok(path)) if arguments.new_code => new_code(&path, now()),
        (None, Ok(path)) => recent_code(&path, now()),
        (None, Err(_)) => JoinCode::random(),
    }
}

fn ways_in(arguments: &Arguments) -> WaysIn {
    WaysIn {
        ssh: arguments
            .listen
            .unwrap_or((Ipv4Addr::LOCALHOST, USUAL_PORT).into()),
        #[cfg(feature = "web")]
        needs_ssh: arguments.listen.is_some() || arguments.web.is_none(),
        #[cfg(not(feature = "web"))]
        needs_ssh: true,
        #[cfg(feature = "web")]
        web: arguments.web.map(|address| WebOptions {
            address,
            url: arguments.url.clone(),
            host: arguments.address.clone(),
        }),
    }
}

fn first_lesson(arguments: &Arguments, setup: &Setup) -> Result<Lesson, Failure> {
    let lesson = match (&arguments.expression, &arguments.lesson) {
        (Some(expression), _) => Lesson::single(expression.clone()),
        (None, Some(name)) => load_lesson(arguments.encoding.reader(), name, &setup.settings())?,
        (None, None) => Lesson::first_example(setup),
    };
    if let Some(long) = lesson.slides.iter().position(|slide| {
        slide
            .expression
            .as_ref()
            .is_some_and(|it| it.chars().count() > Host::REMOTE_MAX_CHARS)
    }) {
        return Err(Failure::usage(format!(
            "slide {} passes the limit of {} characters for an expression in a class",
            long + 1,
            grouped(Host::REMOTE_MAX_CHARS)
        )));
    }
    Ok(lesson)
}

fn announce(invitation: &Invitation) {
    if let Some(link) = invitation.link() {
        tell(format!("The page:  {link}"));
    }
    if let Some(command) = invitation.command() {
        tell(format!("Join with: {command}"));
        tell(format!("           {}", Invitation::ABOUT_NAMES));
        if invitation.hosts.len() > 1 {
            tell(format!(
                "           This machine is also {}. --address chooses.",
                invitation.hosts[1..].join(", ")
            ));
        }
        tell("           If ssh asks whether to trust the key, type yes.");
    }
    tell(format!("Join code: {}", invitation.code));
    match invitation.why_no_ssh() {
        Some(reason) => tell(reason),
        None => tell(format!("Host key:  {}", invitation.fingerprint)),
    }
    if let Some(advice) = invitation.how_to_open() {
        tell(advice);
    }
}
