using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;

[ApiController]
public class OrdersController : ControllerBase
{
    [HttpPost("/orders")]
    public Order Create(Order order) => order;
}

public record Order([Range(1, 10)] int Quantity);
